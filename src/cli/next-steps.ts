import { resolve } from "node:path";

/** The commands that take a new project to its output. */
export function describeNextSteps(folder: string): string {
  const enter = resolve(folder) === process.cwd() ? [] : [`cd ${quoteForShell(folder)}`];
  const commands = [...enter, "npm install", "npx tsp compile ."].map((command) => `  ${command}`);
  return ["Build it with:", ...commands].join("\n");
}

function quoteForShell(folder: string): string {
  const path = folder.startsWith("-") ? `./${folder}` : folder;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
