// Microsoft's official schemas, from the npm package that publishes them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { ROOT } from "./workspace.js";

const FOLDER = join(ROOT, "node_modules/@microsoft/app-manifest/build/json-schemas");

/** Takes the path that follows `json-schemas/` in a `$schema`. */
export function loadSchema(path) {
  const text = readFileSync(join(FOLDER, path), "utf8").trimStart();
  // This copy of plugin v2.4 has `oneOf` branches that overlap, and so rejects dynamic discovery, which the
  // copy in Microsoft's schema repository accepts.
  const { $schema, ...schema } = JSON.parse(
    path.includes("plugin/v2.4") ? text.replaceAll('"oneOf"', '"anyOf"') : text,
  );
  return schema;
}

const validators = new Map();

/** What the schema that a document declares finds wrong with it. */
export function schemaErrors(document) {
  const path = document.$schema.split("json-schemas/")[1];
  if (!validators.has(path)) {
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false, logger: false }));
    validators.set(path, ajv.compile(loadSchema(path)));
  }
  const validate = validators.get(path);
  return validate(document)
    ? []
    : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

/** The same, for every JSON file of a compile's output that declares a schema of Microsoft's. */
export function outputSchemaErrors({ files, json }) {
  return Object.keys(files)
    .filter((path) => path.endsWith(".json") && json(path).$schema?.includes("/json-schemas/"))
    .flatMap((path) => schemaErrors(json(path)).map((error) => `${path} ${error}`));
}
