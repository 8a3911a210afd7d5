// Runs a command on Linux and on Windows, each in its own copy of a folder, and compares all that it does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { createPatch } from "diff";
import { DRIVE, startWine } from "./wine.js";

const FOLDER = "mes agents é";
const LONGEST_RUN_MS = 300_000;
const GUID = /[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[\da-f]{4}-[\da-f]{12}/g;

export class SideBySide {
  faults = 0;

  /** Each side starts as a copy of `installed`. */
  constructor(scratch, installed, windowsNode) {
    const [linux, windows] = ["linux", "windows"].map((name) => {
      const root = join(scratch, name, FOLDER);
      cpSync(installed, root, { recursive: true, verbatimSymlinks: true });
      return { root, log: join(scratch, `${name}-log`), files: readFiles(root) };
    });
    this.sides = [
      { ...linux, node: [process.execPath], env: process.env, path: posix, spelling: linux.root },
      {
        ...windows,
        node: ["wine", windowsNode],
        env: startWine(scratch, join(scratch, "windows")),
        path: win32,
        spelling: win32.join(DRIVE, FOLDER),
      },
    ];
  }

  /** Calls `change` with each side's folder. */
  prepare(change) {
    for (const side of this.sides) {
      change(side.root);
      side.files = readFiles(side.root);
    }
  }

  /**
   * `args` are Node's. One that is a function is given the side, to spell a path as its users would.
   * Both sides must end with `status`, print `prints` and write each path of `writes`, so that two equal failures do not pass.
   */
  async compare(label, args, { cwd = ".", status = 0, prints = "", writes = [], hasNewIds = false } = {}) {
    const results = await Promise.all(this.sides.map((side) => runOn(side, args, cwd)));
    const [linux, windows] = results.map((result) => normalize(result, hasNewIds));
    const faults = results.flatMap((result, index) => {
      const name = ["Linux", "Windows"][index];
      if (result.status !== status)
        return `On ${name} it ended with ${result.status}, not ${status}:\n${result.stdout}${result.stderr}`;
      if (!(result.stdout + result.stderr).includes(prints))
        return `On ${name} it did not print "${prints}":\n${result.stdout}${result.stderr}`;
      return writes
        .filter((path) => !result.changed.get(path))
        .map((path) => `On ${name} it wrote no ${path}.`);
    });
    for (const name of new Set([...linux.keys(), ...windows.keys()]))
      if (linux.get(name) !== windows.get(name))
        faults.push(describe(name, linux.get(name), windows.get(name)));
    console.log(`${faults.length > 0 ? "FAILED" : "same"}: ${label} (files: ${results[0].changed.size})`);
    for (const fault of faults) console.log(fault);
    this.faults += faults.length;

    // With the same ids on both sides, all that is made of them can be compared as it is.
    if (!hasNewIds) return;
    const [from, to] = this.sides;
    for (const [path, bytes] of results[0].changed)
      if (bytes) cpSync(join(from.root, path), join(to.root, path));
    to.files = readFiles(to.root);
  }
}

async function runOn(side, args, cwd) {
  const [program, ...rest] = [
    ...side.node,
    ...args.map((arg) => (typeof arg === "function" ? arg(side) : arg)),
  ];
  // Under Wine, Node cannot write to a pipe of Linux.
  const logs = [`${side.log}.out`, `${side.log}.err`];
  const streams = logs.map((path) => openSync(path, "w"));
  const child = spawn(program, rest, {
    cwd: join(side.root, cwd),
    env: { ...side.env, NO_COLOR: "1" },
    stdio: ["ignore", ...streams],
    timeout: LONGEST_RUN_MS,
  });
  const [code, signal] = await once(child, "exit");
  streams.forEach((stream) => closeSync(stream));
  const [stdout, stderr] = logs.map((path) => readFileSync(path, "utf8"));

  const before = side.files;
  side.files = readFiles(side.root);
  const changed = new Map(
    [...new Set([...before.keys(), ...side.files.keys()])]
      .filter((path) => before.get(path) !== side.files.get(path))
      .sort()
      .map((path) => [path, side.files.get(path)]),
  );
  return { side, status: code ?? signal, stdout, stderr, changed };
}

/** Each file's bytes as Latin-1, which keeps every one, by its path. */
function readFiles(root, folder = ".", files = new Map()) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) files.set(path, readFileSync(join(root, path), "latin1"));
    else if (path !== "node_modules") readFiles(root, path, files);
  }
  return files;
}

/**
 * All that may differ. In what is printed: a full path's root and separators, and a duration. In the files of
 * a command that makes ids: the GUIDs, though not which of them are the same. In setup.mjs: the root.
 */
function normalize({ side, stdout, stderr, changed }, hasNewIds) {
  const fullPath = new RegExp(`${side.spelling.replace(/[\\/]/g, "[\\\\/]")}(\\S*)`, "gi");
  const printed = (text) =>
    text
      .replace(fullPath, (_, rest) => `<root>${rest.replaceAll("\\", "/")}`)
      .replace(/\b[\d.]+ ?m?s\b/g, "<time>");
  const ids = [];
  const number = (id) => `<id ${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}>`;
  const root = Buffer.from(side.spelling.replaceAll("\\", "/")).toString("latin1");
  const written = (path, bytes = "<removed>") => {
    if (path.endsWith("/setup.mjs")) return bytes.replaceAll(root, "<root>");
    return hasNewIds ? bytes.replace(GUID, number) : bytes;
  };
  return new Map([
    ["The standard output", printed(stdout)],
    ["The standard error", printed(stderr)],
    ...Array.from(changed, ([path, bytes]) => [path, written(path, bytes)]),
  ]);
}

function describe(name, linux, windows) {
  if (linux === undefined || windows === undefined)
    return `${name} changed only on ${linux === undefined ? "Windows" : "Linux"}.`;
  if (linux.includes("\0")) return `${name} differs.`;
  const patch = createPatch(name, linux, windows, "Linux", "Windows", { context: 0 });
  return patch
    .replace(/(?<=^.{300}).+/gm, "…")
    .split("\n")
    .slice(2, 30)
    .join("\n");
}
