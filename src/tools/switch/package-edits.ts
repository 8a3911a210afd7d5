// What changes in package.json.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import semver from "semver";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { ifPossible } from "../../source/if-possible.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { foldersUpFrom } from "../project/entry.js";
import { PEERS, TYPESPEC_RANGE } from "../project/package-file.js";
import { vendorInto } from "../project/tarball.js";
import { lineEndOf, refuse, type Draft } from "./draft.js";

export const PACKAGE_FILE = "package.json";

const SECTIONS = ["devDependencies", "dependencies", "optionalDependencies"];

/** The packages that are released together, each with its range in the line of `TYPESPEC_RANGE`. */
const TESTED_LINE = new Map([
  ...[...PEERS, "@typespec/json-schema"].map((name) => [name, TYPESPEC_RANGE] as const),
  ...["rest", "versioning", "xml", "streams", "sse", "events", "protobuf"].map(
    (name) => [`@typespec/${name}`, "~0.81.0"] as const,
  ),
]);

/** TypeSpec needs Node 22 from 1.12 on. */
function usableRange(node: string): string {
  return semver.major(node) >= 22 ? ">=1.0.0" : ">=1.0.0 <1.12.0-0";
}

function manifestOf(draft: Draft): JsonObject {
  const text = draft.textOf(PACKAGE_FILE);
  return asObject(parseJson({ path: join(draft.root, PACKAGE_FILE), text })) ?? {};
}

function findDependency(draft: Draft, name: string): { section: string; range: string } | undefined {
  const manifest = manifestOf(draft);
  const section = SECTIONS.find((each) => asObject(manifest[each])?.[name] !== undefined);
  return section === undefined ? undefined : { section, range: String(asObject(manifest[section])?.[name]) };
}

function set(draft: Draft, path: string[], value: string): void {
  draft.edit(PACKAGE_FILE, (text) => {
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
    const formattingOptions = { insertSpaces: indent !== "\t", tabSize: indent.length, eol: lineEndOf(text) };
    return applyEdits(text, modify(text, path, value, { formattingOptions }));
  });
}

export function switchDependencies(draft: Draft, node = process.version): void {
  const library = findDependency(draft, MICROSOFT_NAME);
  if (!library) {
    throw refuse(
      findDependency(draft, LIBRARY_NAME)
        ? `This project uses ${LIBRARY_NAME} under its own name, so there is nothing to switch.`
        : `${PACKAGE_FILE} does not depend on ${MICROSOFT_NAME}, so there is nothing to switch. For an agent in JSON, use check or import.`,
    );
  }
  if (!isOursEverywhere(draft.root, library.range)) {
    const { specifier, files } = vendorInto(draft.root);
    for (const { path, content } of files) draft.put(path, content);
    set(draft, [library.section, MICROSOFT_NAME], specifier);
    draft.done.push(
      `${PACKAGE_FILE} takes ${LIBRARY_NAME} under Microsoft's name, from ${specifier.slice(5)}.`,
    );
  }
  chooseTypeSpec(draft, library.section, usableRange(node));
}

/** A path out of the project holds on one machine only. */
function isOursEverywhere(root: string, specifier: string): boolean {
  if (!specifier.replace(MICROSOFT_NAME, "").includes(LIBRARY_NAME)) return false;
  const [, path] = /^(?:(?:git\+)?file:|link:|(?=[./~]|[a-z]:[\\/]))(.*)/i.exec(specifier) ?? [];
  return path === undefined || (/^(?!\.\.|[/~]|\w:).*\.tgz$/.test(path) && existsSync(join(root, path)));
}

/** Versions that work stay. If one does not, all move to one line, since TypeSpec's packages must match. */
function chooseTypeSpec(draft: Draft, section: string, usable: string): void {
  const locked = readLock(draft.root);
  const lockedVersion = (name: string): string | undefined =>
    asString(asObject(locked?.[`node_modules/${name}`])?.version);
  const compiler = findDependency(draft, "@typespec/compiler")?.range ?? "*";
  const works = (name: string): boolean => {
    const [written = compiler, version] = [findDependency(draft, name)?.range, lockedVersion(name)];
    const range = semver.validRange(written === "latest" ? "*" : written);
    // A path, an address or a workspace's catalog is the author's own choice.
    if (range === null) return true;
    if (version !== undefined && semver.satisfies(version, range)) return semver.satisfies(version, usable);
    // An install takes the newest in the range.
    return (
      semver.intersects(range, usable) && (!usable.includes("<") || !semver.intersects(range, ">=1.12.0"))
    );
  };

  const isKept = PEERS.every(works);
  const rangeFor = (name: string, tested: string): string | undefined => {
    const written = findDependency(draft, name)?.range;
    if (written === undefined && !PEERS.includes(name)) return undefined;
    if (!isKept) return tested;
    const range = written ?? (lockedVersion(name) === undefined ? compiler : undefined);
    const isAt100 =
      range === "1.0.0" || (lockedVersion(name) === "1.0.0" && semver.satisfies("1.0.0", range ?? "*"));
    // Microsoft's templates name 1.0.0 of this one, which not every registry still has.
    return name === "@typespec/http" && isAt100 ? "1.0.1" : range;
  };
  const changed = [...TESTED_LINE].flatMap(([name, tested]) => {
    const [found, range] = [findDependency(draft, name), rangeFor(name, tested)];
    if (range === undefined || range === found?.range || !semver.validRange(range)) return [];
    set(draft, [found?.section ?? section, name], range);
    return `${name} ${range}`;
  });
  if (changed.length > 0)
    draft.done.push(`${PACKAGE_FILE} has TypeSpec in versions that work here: ${changed.join(", ")}.`);
}

function readLock(root: string): JsonObject | undefined {
  const path = foldersUpFrom(root)
    .map((folder) => join(folder, "package-lock.json"))
    .find((each) => existsSync(each));
  const lock = path && ifPossible(() => parseJson(readText(path, SIZE_LIMITS.description)));
  return asObject(asObject(lock)?.packages);
}

export function scriptsOf(draft: Draft): Map<string, string> {
  const scripts = Object.entries(asObject(manifestOf(draft).scripts) ?? {});
  return new Map(scripts.map(([name, command]) => [name, String(command)]));
}

/** The name of a script that runs just this command. It is added if there is none. */
export function scriptFor(draft: Draft, command: string): string {
  const scripts = scriptsOf(draft);
  // npm runs these two along with a script.
  const hasHooks = (name: string): boolean => scripts.has(`pre${name}`) || scripts.has(`post${name}`);
  const plain = (text: string): string => text.trim().replaceAll(" ./", " ");
  const [found] =
    [...scripts].find(
      ([name, text]) => plain(text) === plain(command) && /^[\w:]+$/.test(name) && !hasHooks(name),
    ) ?? [];
  if (found !== undefined) return found;
  let name = "compile";
  for (let count = 1; scripts.has(name) || hasHooks(name); count++)
    name = `compile:agent${count > 1 ? count : ""}`;
  set(draft, ["scripts", name], command);
  draft.done.push(`${PACKAGE_FILE} has the script "${name}".`);
  return name;
}
