// Runs before each test file. What is installed does not change during a run, so the compiler's host finds,
// reads and parses it once, as it does in an editor. The tools' compiles copy this host too.
import { realpathSync, statSync } from "node:fs";
import { join, normalize, sep } from "node:path";
import { NodeHost } from "@typespec/compiler";
import { ROOT } from "./workspace.js";

const INSTALLED = [
  ...["lib", "dist", "node_modules", "package.json"].map((name) => join(ROOT, name)),
  join(process.env.TEST_WORKSPACE, "node_modules"),
];

function onceIfInstalled(ask) {
  const answers = new Map();
  return (path) => {
    if (answers.has(path)) return answers.get(path);
    const answer = ask(path);
    const full = normalize(path) + sep;
    if (INSTALLED.some((folder) => full.startsWith(folder + sep))) answers.set(path, answer);
    return answer;
  };
}

class ParseCache extends WeakMap {
  set(file, script) {
    // The parser records absent options as `{}`, which the compiler then takes for other options.
    if (Object.keys(script.parseOptions).length === 0) script.parseOptions = undefined;
    return super.set(file, script);
  }
}

if (!NodeHost.parseCache) {
  Object.assign(NodeHost, {
    parseCache: new ParseCache(),
    readFile: onceIfInstalled(NodeHost.readFile),
    getJsImport: onceIfInstalled(NodeHost.getJsImport),
    // A trip through the thread pool costs more than either call does.
    stat: onceIfInstalled(async (path) => statSync(path)),
    realpath: onceIfInstalled(async (path) => realpathSync(path)),
  });
}
