// What changes among a project's dependencies.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { asObject } from "../../platform/json.js";
import { isOurs, LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { vendorInto } from "../project/tarball.js";
import { Refusal, type Draft } from "./draft.js";
import { readLocked, type Locked } from "./locked.js";
import {
  dependenciesOf,
  findRange,
  OVERRIDES,
  PACKAGE_FILE,
  set,
  setDependency,
  valueAt,
} from "./package-json.js";
import { chooseTypeSpec } from "./typespec-versions.js";

export function switchDependencies(draft: Draft, node = process.version): void {
  const library = findRange(draft, MICROSOFT_NAME);
  if (library === undefined) {
    throw new Refusal(
      findRange(draft, LIBRARY_NAME) === undefined
        ? `${PACKAGE_FILE} does not depend on ${MICROSOFT_NAME}, so there is nothing to switch. For an agent in JSON, use check or import.`
        : `This project uses ${LIBRARY_NAME} under its own name, so there is nothing to switch.`,
    );
  }
  if (!isOursEverywhere(draft.root, library)) {
    const { specifier, files } = vendorInto(draft.root);
    for (const { path, content } of files) draft.put(path, content);
    setDependency(draft, MICROSOFT_NAME, specifier);
    draft.done.push(
      `${PACKAGE_FILE} takes ${LIBRARY_NAME} under Microsoft's name, from ${specifier.slice(5)}.`,
    );
  }
  const locked = readLocked(draft.root);
  overrideForLibraries(draft, locked);
  chooseTypeSpec(draft, locked, node);
}

/** A path out of the project holds on one machine only. */
function isOursEverywhere(root: string, specifier: string): boolean {
  if (!isOurs(specifier)) return false;
  const [, path] = /^(?:(?:git\+)?file:|link:|(?=[./~]|[a-z]:[\\/]))(.*)/i.exec(specifier) ?? [];
  return path === undefined || (/^(?!\.\.|[/~]|\w:).*\.tgz$/.test(path) && existsSync(join(root, path)));
}

/** A library that asks for Microsoft's would stop an install, or get a copy whose decorators we do not see. */
function overrideForLibraries(draft: Draft, { file, manifestOf }: Locked): void {
  const users = Object.keys(dependenciesOf(draft)).filter((name) =>
    ["dependencies", "peerDependencies"].some(
      (section) => asObject(manifestOf(name)?.[section])?.[MICROSOFT_NAME],
    ),
  );
  const path = [...(OVERRIDES[file] ?? []), MICROSOFT_NAME];
  if (users.length === 0 || valueAt(draft, path) !== undefined) return;
  set(draft, path, file === "yarn.lock" ? String(findRange(draft, MICROSOFT_NAME)) : `$${MICROSOFT_NAME}`);
  draft.done.push(`${PACKAGE_FILE} gives it to ${users.join(" and ")} too, in "${path[0]}".`);
}
