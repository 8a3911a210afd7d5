// Holds a document against one of Microsoft's schemas, which scripts/copy-schemas.js puts into the build.
import { readFileSync } from "node:fs";
import type { OutputUnit, Schema } from "@cfworker/json-schema";
import { asObject, type Json, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import type { Version } from "../../platform/versions.js";
import { ownFile } from "../../source/own-files.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";

export interface SchemaFault {
  /** Such as `developer.name` or `validDomains[2]`. */
  path: string;
  reason: string;
  at: Place;
}

/** These only say that something within has failed. */
const WRAPPERS = ["properties", "patternProperties", "additionalProperties", "items", "$ref", "allOf"];

/** What a pattern asks for, by the name of the member that has it. */
const FORMS: [name: RegExp, form: string][] = [
  [/(^|\.)(id|\w+Id)$/, "a GUID"],
  [/Color$/, "a colour of the form #RRGGBB"],
  [/[uU]rl$/, "a URL that starts with https://"],
];

const schemas = new Map<string, Schema>();

export async function findSchemaFaults(
  kind: "app" | "language",
  version: Version<"app">,
  document: JsonObject,
): Promise<SchemaFault[]> {
  // An interpreter, because compiling this schema would take longer than the rest of our work.
  const { Validator } = await import("@cfworker/json-schema");
  const schema = loadSchema(`${kind}-v${version.toLowerCase()}.json`);
  const { errors } = new Validator(narrow(schema, document), "7", false).validate(
    JSON.parse(JSON.stringify(document)),
  );
  const leaves = errors.filter(
    ({ keyword, keywordLocation }) =>
      !WRAPPERS.includes(keyword) && !/\/(oneOf|anyOf)\//.test(keywordLocation),
  );
  // A member that fails its own schema is also called unknown.
  const isEcho = (unit: OutputUnit): boolean =>
    unit.keyword === "false" &&
    leaves.some(
      (other) => other !== unit && `${other.instanceLocation}/`.startsWith(`${unit.instanceLocation}/`),
    );
  return leaves.filter((unit) => !isEcho(unit)).flatMap((unit) => toFault(unit, document, schema) ?? []);
}

function loadSchema(name: string): Schema {
  const schema = schemas.get(name) ?? JSON.parse(readFileSync(ownFile(`dist/schemas/${name}`), "utf8"));
  schemas.set(name, schema);
  return schema;
}

/** Most of the schema is about members that a package lacks, and the validator would index all of it. */
function narrow(
  { $schema, properties = {}, definitions = {}, ...schema }: Schema,
  document: JsonObject,
): Schema {
  const used = Object.fromEntries(Object.entries(properties).filter(([key]) => document[key] !== undefined));
  const reached: Record<string, unknown> = {};
  const follow = (part: unknown): void => {
    for (const [, name = ""] of JSON.stringify(part).matchAll(/"#\/definitions\/([^"/]+)/g)) {
      if (name in reached) continue;
      reached[name] = definitions[name];
      follow(reached[name]);
    }
  };
  follow([used, schema]);
  return structuredClone({ ...schema, properties: used, definitions: reached });
}

function toFault(unit: OutputUnit, document: JsonObject, schema: Schema): SchemaFault | undefined {
  const steps = unit.instanceLocation
    .split("/")
    .slice(1)
    .map((step) => decodeURI(step).replaceAll("~1", "/").replaceAll("~0", "~"));
  let value: Json | undefined = document;
  let at = placeOf(document);
  let path = "";
  for (const step of steps) {
    if (typeof value !== "object" || value === null) break;
    at = findPlace(value, step) ?? at;
    path += Array.isArray(value) ? `[${step}]` : `${path ? "." : ""}${step}`;
    value = Array.isArray(value) ? value[Number(step)] : asObject(value)?.[step];
  }
  if (typeof value === "string" && hasPlaceholder(value) && unit.keyword !== "false") return undefined;
  const known = steps.length === 1 ? Object.keys(schema.properties ?? {}) : [];
  return { path: path || "the top level", reason: explain(unit, path, value, known), at };
}

function explain(
  { keyword, error }: OutputUnit,
  path: string,
  value: Json | undefined,
  known: string[],
): string {
  if (keyword === "false") return `there is no such member. Remove it.${didYouMean(path, known)}`;
  if (keyword === "required") return `it lacks ${/".*"/.exec(error)?.[0]}. Add it.`;
  if (keyword === "oneOf" || keyword === "anyOf") return "its members fit none of the allowed combinations.";
  const limit = /\((\d+) > (\d+)\)/.exec(error);
  if (limit)
    return `it has ${limit[1]} ${keyword === "maxItems" ? "entries" : "characters"}, and may have ${limit[2]} at most.`;
  const form = FORMS.find(([name]) => name.test(path))?.[1] ?? "of the form that it must have";
  if (keyword === "pattern") return `${JSON.stringify(value)} is not ${form}.`;
  return error.replace(/^Instance/, "it");
}
