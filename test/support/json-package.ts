// A small hand-written project, test/cases/json, with changes laid over it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { appSchemaUrl } from "../../dist/src/platform/versions.js";
import { check } from "../../dist/src/tools/check/index.js";
import { createProject } from "./compile.js";
import { ROOT } from "./workspace.js";

const filesIn = (folder, read) =>
  Object.fromEntries(
    readdirSync(join(ROOT, folder)).map((name) => [name, read(readFileSync(join(ROOT, folder, name)))]),
  );

export const BASE = filesIn("test/cases/json/appPackage", (bytes) => JSON.parse(bytes));
const ICONS = filesIn("dist/icons", (bytes) => bytes);

/** Objects are merged by key and lists by position. `null` removes a member, and an empty list replaces one. */
export function merge(base, change) {
  const isList = Array.isArray(change);
  if (typeof change !== "object" || change instanceof Uint8Array || (isList && change.length === 0))
    return change;
  const isAlike = typeof base === "object" && Array.isArray(base) === isList;
  const entries = new Map(Object.entries(isAlike ? base : {}));
  for (const [key, value] of Object.entries(change)) {
    if (value === null) entries.delete(key);
    else entries.set(key, merge(entries.get(key), value));
  }
  return isList ? [...entries.values()] : Object.fromEntries(entries);
}

/** Unless a test gives or removes it, the manifest has the `$schema` of its version, on its last line. */
function withSchemaUrl(files, changes) {
  const manifest = files["manifest.json"];
  if (typeof manifest?.manifestVersion !== "string" || changes["manifest.json"]?.$schema === null)
    return files;
  const $schema = manifest.$schema ?? appSchemaUrl(manifest.manifestVersion);
  return { ...files, "manifest.json": { ...manifest, $schema } };
}

/** The package's files by path, as texts or bytes. */
export function packageFiles(changes = {}) {
  const isJson = (content) => typeof content === "object" && !(content instanceof Uint8Array);
  return Object.fromEntries(
    Object.entries(withSchemaUrl(merge({ ...BASE, ...ICONS }, changes), changes)).map(([path, content]) => [
      path,
      isJson(content) ? JSON.stringify(content, undefined, 2) : content,
    ]),
  );
}

/** The Agents Toolkit's own files lie beside the package's folder. */
export const pathInProject = (path) =>
  /^env\/|^(m365agents|typespec-copilot).*\.ya?ml$/.test(path) ? path : join("appPackage", path);

export function createJsonProject(changes) {
  const files = Object.entries(packageFiles(changes));
  return createProject(Object.fromEntries(files.map(([path, content]) => [pathInProject(path), content])));
}

export async function createZip(changes) {
  const { zipSync } = await import("fflate");
  const entries = Object.entries(packageFiles(changes)).map(([path, content]) => [
    path,
    Buffer.from(content),
  ]);
  return join(createProject({ "app.zip": zipSync(Object.fromEntries(entries)) }), "app.zip");
}

/** The findings at a path, with codes short and files named from the package's root. */
export async function findingsAt(path, options = {}) {
  const { problems } = await check(path, options);
  return problems.map(({ code, spot, ...problem }) => ({
    ...problem,
    ...spot,
    code: code?.replace("typespec-copilot/", ""),
    file: spot?.file.replace(/^.*(appPackage\/|\.zip\/|\/(?=env\/|m365agents))/, ""),
  }));
}

export const checkJson = (changes, options) => findingsAt(createJsonProject(changes), options);
