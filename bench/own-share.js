// Usage: node own-share.js INSTALL PROJECT editor|emit
// Compiles a project again and again in one process, as the language server does, and prints the medians of
// the whole time and of the time in our code, in milliseconds.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MICROSOFT_NAME } from "../scripts/scratch.js";
import { median } from "./measure.js";

const [install, project, mode] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(install, "node_modules", path)).href);
const { compile, NodeHost } = await load("@typespec/compiler/dist/src/index.js");
const { $onEmit } = await load(`${MICROSOFT_NAME}/dist/src/index.js`);
const isEditor = mode === "editor";
const [WARM_UP, RUNS] = isEditor ? [5, 15] : [1, 3];

// An editor parses again only the file that changed.
const files = new Map();
const host = {
  ...NodeHost,
  logSink: { log() {} },
  parseCache: new WeakMap(),
  async readFile(path) {
    if (path.startsWith(project) || !files.has(path)) files.set(path, await NodeHost.readFile(path));
    return files.get(path);
  },
};

const samples = [];
for (let run = 0; run < WARM_UP + RUNS; run++) {
  const start = performance.now();
  const linterRuleSet = isEditor ? { extends: [`${MICROSOFT_NAME}/recommended`] } : undefined;
  const program = await compile(host, join(project, "main.tsp"), {
    noEmit: true,
    designTimeBuild: isEditor,
    linterRuleSet,
  });
  const compiled = performance.now();
  if (!isEditor) await $onEmit({ program, emitterOutputDir: join(project, "output") });
  const end = performance.now();
  if (program.hasError()) throw new Error(program.diagnostics.map(({ message }) => message).join("\n"));
  const { validation, linter } = program.stats.runtime;
  samples.push({
    whole: end - start,
    own: validation.validators["typespec-copilot"] + (isEditor ? linter.total : end - compiled),
  });
}
const measured = samples.slice(WARM_UP);
console.log(
  JSON.stringify({
    whole: median(measured.map(({ whole }) => whole)),
    own: median(measured.map(({ own }) => own)),
  }),
);
