import { join } from "node:path";
import { expect } from "vitest";
import { Document } from "../../../dist/src/package/files/document.js";
import { openFolder } from "../../../dist/src/package/files/tree.js";
import { Description } from "../../../dist/src/package/openapi/description.js";
import { listOperations } from "../../../dist/src/package/openapi/operations.js";
import { Notes } from "../../../dist/src/tools/import/notes.js";
import { SignatureWriter } from "../../../dist/src/tools/import/write/signature.js";
import { writeProject } from "../../../dist/src/tools/project/write-project.js";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { compileProject, createProject, readFolder } from "../../support/compile.js";
import { expectFormatted } from "../../support/layout.js";
import { operationsOf } from "./meaning.js";

export const OK = { 200: { description: "Done." } };

/** A description of an API at an https address. */
export function describeApi(paths, rest = {}) {
  const info = { title: "Loans", version: "1.0.0" };
  return { openapi: "3.0.3", info, servers: [{ url: "https://loans.example.com" }], paths, ...rest };
}

export function jsonContent(schema, rest = {}) {
  return { ...rest, content: { "application/json": { schema } } };
}

/** Imports `entry` from a new folder that holds `files`. */
export function importFiles(files, entry, options = {}) {
  const root = createProject(files);
  const overlay = options.overlay?.map((path) => join(root, path));
  return importSource(join(root, entry), { name: "imported", ...options, overlay });
}

/** Compiles what was imported, which must give no error and be as `tsp format` leaves it. */
export async function compileImported({ files, notes, minorNotes = [] }) {
  const root = join(createProject(), "imported");
  writeProject(root, files);
  const sources = Object.fromEntries(
    Object.entries(readFolder(root)).map(([path, bytes]) => [path, String(bytes)]),
  );
  await expectFormatted(sources);
  const result = await compileProject(root, { linterRuleSet: undefined });
  expect(result.errors).toEqual([]);
  const named = (ending) => Object.keys(result.files).find((path) => path.endsWith(ending));
  return {
    ...result,
    sources,
    notes: [...notes, ...minorNotes].join("\n"),
    plugin: () => result.json(named("-apiplugin.json")),
    api: () => result.yaml(named("-openapi.yml")),
    operations: () => operationsOf(result.yaml(named("-openapi.yml"))),
  };
}

export async function importApi(description, options, others = {}) {
  return compileImported(await importFiles({ "api.json": description, ...others }, "api.json", options));
}

/** The notes on the types of a description, the minor ones last. */
export function notesOn(content) {
  const text = typeof content === "string" ? content : JSON.stringify(content);
  const path = typeof content === "string" ? "api.yaml" : "api.json";
  const description = Description.open(new Document(openFolder(".", path), path, { path, text }));
  const notes = new Notes();
  const writer = new SignatureWriter(description, [], new Set(), notes);
  for (const operation of listOperations(description)) writer.http(operation.node.operationId, operation);
  writer.models();
  return [...notes.list(), ...notes.listMinor()];
}
