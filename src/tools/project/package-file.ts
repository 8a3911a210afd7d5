// What every new project has: its package.json, and our tarball.
import { basename, resolve } from "node:path";
import type { FileToWrite } from "../../output/writer.js";
import type { JsonObject } from "../../platform/json.js";
import { OWN_PACKAGE } from "./installation.js";
import { vendorInto } from "./tarball.js";

/** The last line of TypeSpec that runs on Node 20. It runs on later versions too. */
export const TYPESPEC_RANGE = "~1.11.0";
export const PEERS = ["compiler", "http", "openapi", "openapi3"].map((name) => `@typespec/${name}`);

/** `@typespec/openapi3` 1.10 to 1.15 would take a later release of this, which needs a compiler from 1.16 on. */
export const HELD_BACK = { name: "@typespec/asset-emitter", version: "0.79.1", beside: ">=1.10.0 <1.16.0" };

/** It is no file of the samples, because npm leaves every .gitignore out of a package. */
export const GITIGNORE: FileToWrite = {
  path: ".gitignore",
  content: ["node_modules/", "tsp-output/", "appPackage/build/", "env/.env.*.user", ""].join("\n"),
};

const LONGEST_NAME = 214;

interface Library {
  /** What its pack holds. */
  files: string[];
  /** What its source imports, besides us. */
  peers: Record<string, string>;
}

export interface PackageOptions {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  /** For a project that others import, and that builds no app package. */
  library?: Library;
}

export function createPackageFiles(
  folder: string,
  options: PackageOptions = {},
  name = basename(resolve(folder)),
): FileToWrite[] {
  const { specifier, files } = vendorInto(folder);
  const { library } = options;
  const manifest = {
    name: toPackageName(name),
    ...(library ? publish(library) : { private: true }),
    type: "module",
    scripts: {
      build: "tsp compile .",
      preview: library ? undefined : "typespec-copilot preview",
      ...options.scripts,
    },
    dependencies: options.dependencies,
    devDependencies: {
      ...options.devDependencies,
      ...library?.peers,
      [HELD_BACK.name]: HELD_BACK.version,
      ...Object.fromEntries(PEERS.map((peer) => [peer, TYPESPEC_RANGE])),
      [OWN_PACKAGE.name]: specifier,
    },
  };
  return [{ path: "package.json", content: `${JSON.stringify(manifest, undefined, 2)}\n` }, ...files];
}

function publish({ files, peers }: Library): JsonObject {
  return {
    version: "1.0.0",
    tspMain: "main.tsp",
    exports: { ".": { typespec: "./main.tsp" } },
    files,
    peerDependencies: { ...peers, [OWN_PACKAGE.name]: `>=${OWN_PACKAGE.version}` },
    // npm would fetch a missing peer from the registry, where a package of our name is not ours.
    peerDependenciesMeta: { [OWN_PACKAGE.name]: { optional: true } },
  };
}

function toPackageName(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join("-").slice(0, LONGEST_NAME) ?? "agent";
  // TypeSpec would resolve an import of that name to the project itself.
  return name === OWN_PACKAGE.name ? `${name}-agent` : name;
}
