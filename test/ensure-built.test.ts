// What `npm start` and `npm test` do first, in a checkout whose npm and build only say that they ran.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, utimesSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject } from "./support/compile.js";
import { needs } from "./support/needs.js";
import { ROOT } from "./support/workspace.js";

const A = { version: "1.0.0", integrity: "sha512-a" };
const lockOf = (packages) => ({
  packages: Object.fromEntries(
    Object.entries(packages).map(([name, each]) => [`node_modules/${name}`, each]),
  ),
});
const NPM = 'echo "npm $1"; mkdir -p node_modules; cp package-lock.json node_modules/.package-lock.json';

/** Its build is newer than all else, and its lockfile older. */
function checkout(locked, installed, npm = NPM) {
  const script = (name) => [`scripts/${name}`, readFileSync(join(ROOT, "scripts", name))];
  const files = {
    ...Object.fromEntries(["ensure-built.js", "run.js"].map(script)),
    "scripts/build.js":
      'import fs from "node:fs"; console.log("build"); fs.writeFileSync("dist/finished.tsbuildinfo", "");',
    "src/a.ts": "",
    "generated-defs/a.ts": "",
    "bin/npm": `#!/bin/sh\n${npm}\n`,
    "package.json": { type: "module" },
    "package-lock.json": { packages: { "": { name: "own" }, ...lockOf(locked).packages } },
    ...(installed && { "node_modules/.package-lock.json": lockOf(installed) }),
    "dist/finished.tsbuildinfo": "",
  };
  const root = createProject(files);
  Object.keys(files).forEach((path, index) => utimesSync(join(root, path), index, index));
  utimesSync(join(root, "package-lock.json"), 0, 0);
  chmodSync(join(root, "bin/npm"), 0o755);
  return root;
}

function ensureBuilt(root) {
  const env = { ...process.env, PATH: join(root, "bin") + delimiter + process.env.PATH };
  const script = join(root, "scripts/ensure-built.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [script], { env, encoding: "utf8" });
  return { status, stderr, ran: stdout.match(/^(npm ci|build)$/gm) ?? [] };
}

describe("before a start", needs("posix"), () => {
  test.each([
    ["nothing is installed", { a: A }, undefined],
    ["the lockfile has another version", { a: { ...A, version: "1.0.1" } }, { a: A }],
    ["the lockfile has other bytes", { a: { ...A, integrity: "sha512-b" } }, { a: A }],
    ["the lockfile has one more package", { a: A, b: A }, { a: A }],
    ["the lockfile has one package less", { a: A }, { a: A, b: A }],
  ])("it installs and builds once if %s", (_, locked, installed) => {
    const root = checkout(locked, installed);
    expect(ensureBuilt(root)).toEqual({ status: 0, stderr: "", ran: ["npm ci", "build"] });
    expect(ensureBuilt(root)).toEqual({ status: 0, stderr: "", ran: [] });
  });

  test("a lockfile that is only newer, or has another platform's package, needs nothing", () => {
    const root = checkout({ a: A, b: { ...A, optional: true } }, { a: A });
    utimesSync(join(root, "package-lock.json"), new Date(), new Date());
    expect(ensureBuilt(root)).toEqual({ status: 0, stderr: "", ran: [] });
  });

  test.each(["src/a.ts", "node_modules/.package-lock.json"])("a newer %s needs a build alone", (path) => {
    const root = checkout({ a: A }, { a: A });
    utimesSync(join(root, path), new Date(), new Date());
    expect(ensureBuilt(root).ran).toEqual(["build"]);
  });

  test("a failed install is named, and nothing is built", () => {
    expect(ensureBuilt(checkout({ a: A }, {}, "exit 3"))).toEqual({
      status: 3,
      stderr: expect.stringContaining('"npm ci" failed'),
      ran: [],
    });
  });
});
