// Installs for CI and the benchmark, in folders outside the checkout.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { ROOT } from "./run.js";

export const MICROSOFT_NAME = "@microsoft/typespec-m365-copilot";

const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The required peers, at the versions that the tests use. */
export const PEERS = Object.fromEntries(
  ["compiler", "http", "openapi", "openapi3"].map((name) => [
    `@typespec/${name}`,
    devDependencies[`@typespec/${name}`],
  ]),
);

/** A folder that goes when the process ends. */
export function createScratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typespec-copilot-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Gives what a command printed. If it fails, that is the error. */
export function capture(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (status !== 0)
    throw error ?? new Error(`${command} ${args.join(" ")} failed in ${options?.cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** Packs the build as it is. */
export function pack(folder) {
  const name = capture("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], {
    cwd: ROOT,
  });
  return join(folder, name.trim().split("\n").at(-1));
}

export function install(folder, dependencies) {
  writeFiles(folder, { "package.json": JSON.stringify({ private: true, dependencies }) });
  capture("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: folder });
  return folder;
}

/** Gives the program, and an environment in which it is `node`. */
export function installNode22(scratch) {
  const node = join(install(join(scratch, "node"), { node: "22" }), "node_modules/node/bin/node");
  return { node, env: { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` } };
}

export const tspOf = (folder) => join(folder, "node_modules/@typespec/compiler/cmd/tsp.js");
