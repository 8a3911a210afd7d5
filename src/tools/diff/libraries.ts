// The installed TypeSpec libraries of a project, which an earlier commit may have had in another version.
import { resolve } from "node:path";
import { unique } from "../../permissions/collections.js";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { isOurs, LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { ifPossible } from "../../source/if-possible.js";
import type { TextFile } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { findUpFrom } from "../project/paths.js";
import { doubt, type Fact } from "./fact.js";

/** The packages from which a compile took these files, less TypeSpec's and ours. */
export function librariesAmong(files: Iterable<string>): string[] {
  const names = Array.from(files).flatMap(
    (path) => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(path)?.[1] ?? [],
  );
  return unique(names).filter(
    (name) => !name.startsWith("@typespec/") && name !== LIBRARY_NAME && name !== MICROSOFT_NAME,
  );
}

function readNearest(path: string, file: string): TextFile | undefined {
  const found = findUpFrom(resolve(path), file);
  return found === undefined ? undefined : readText(found, SIZE_LIMITS.description);
}

function askedBy(path: string): JsonObject {
  const file = readNearest(path, "package.json");
  const own = asObject(file && parseJson(file));
  return { ...asObject(own?.dependencies), ...asObject(own?.devDependencies) };
}

export function usesMicrosoft(path: string): boolean {
  const specifier = asString(ifPossible(() => askedBy(path))?.[MICROSOFT_NAME]);
  return specifier !== undefined && !isOurs(specifier);
}

/** Each with what the project at `path` asks for, and what its lockfile says. */
export function libraryFacts(path: string, names: readonly string[]): Fact[] {
  if (names.length === 0) return [];
  const [asked, lock] = [askedBy(path), readNearest(path, "package-lock.json")];
  const { packages } = asObject(lock && parseJson(lock)) ?? {};
  const lines = ["pnpm-lock.yaml", "yarn.lock", "bun.lock"].flatMap(
    (file) => readNearest(path, file)?.text.split(/\r?\n/) ?? [],
  );
  return names.map((name) => {
    const locked = Object.entries(asObject(packages) ?? {}).flatMap(([key, entry]) =>
      `/${key}`.endsWith(`/node_modules/${name}`)
        ? [asObject(entry)?.version, asObject(entry)?.integrity]
        : [],
    );
    // In each of those formats, an entry starts with name@, and has its version there or on the next line.
    const listed = lines.flatMap((line, index) =>
      line.replace(/^[\s"'/]+|^.*\["/g, "").startsWith(`${name}@`) ? [line, lines[index + 1]] : [],
    );
    const value = [asked[name], ...locked, ...listed]
      .flatMap((each) => asString(each)?.trim() ?? [])
      .join(" ");
    return doubt("library", { name, value });
  });
}
