import { resolve } from "node:path";
import { findSource, OWN_PACKAGE, type Source } from "../tools/project/installation.js";

/** The commands that take a new project to its package. */
export function describeNextSteps(folder: string, source: Source = findSource()): string {
  const enter = resolve(folder) === process.cwd() ? [] : [`cd ${quoteForShell(folder)}`];
  const commands = [...enter, "npm install", "npx tsp compile ."].map((command) => `  ${command}`);
  return ["Build its app package with:", ...commands, ...remarkOn(source)].join("\n");
}

function remarkOn({ kind, specifier }: Source): string[] {
  const { name } = OWN_PACKAGE;
  if (kind === "path") return ["", `package.json takes ${name} from ${specifier}, a path on this machine.`];
  if (kind !== "unknown") return [];
  return [
    "",
    `If you did not get ${name} from the npm registry, name its source in place of "npm install":`,
    "  npm install --save-dev <tarball, folder or git address>",
  ];
}

function quoteForShell(folder: string): string {
  const path = folder.startsWith("-") ? `./${folder}` : folder;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
