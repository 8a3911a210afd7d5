// Holds a document against one of the published schemas, which scripts/copy-schemas.js puts into the build.
import { readFileSync } from "node:fs";
import type { OutputUnit, Schema, Validator } from "@cfworker/json-schema";
import type { WrittenDocument } from "../../model/types.js";
import { asObject, isJsonObject, objectsWithin, type Json, type JsonObject } from "../../platform/json.js";
import { shorten } from "../../platform/limits.js";
import { foldersOf } from "../../platform/paths.js";
import { hasPlaceholder, localizationKeyOf, withoutPlaceholders } from "../../platform/tokens.js";
import { isLaterVersion, newestOf } from "../../platform/versions.js";
import { ownFile } from "../../source/own-files.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { quotedList } from "../quoted-list.js";
import { explainChoice, findCauses, ruleOf, type Cause } from "./schema-causes.js";
import { adviceOn } from "./successors.js";

export interface SchemaFault {
  /** Such as `developer.name` or `validDomains[2]`. */
  path: string;
  reason: string;
  at: Place;
  value?: Json;
  /** The object or list that has the value. */
  holder?: object;
  /** The member that it lacks, if that is the fault. */
  missing?: string;
  /** Whether the fault is a member or a value that the schema does not list. */
  isUnknown: boolean;
}

/** What a pattern asks for, by the name of the member that has it. */
const FORMS: [name: RegExp, form: string][] = [
  [/^(\w+\.)?(id|\w+Id)$|[a-z]Id$/, "a GUID"],
  [/Color$/, "a colour of the form #RRGGBB"],
  [/[uU]rl$/, "a URL that starts with https://"],
];

const schemas = new Map<string, Schema>();
/** By schema and the members at a document's top. Indexing a schema takes longer than using it. */
const validators = new Map<string, Validator>();
const memberLists = new Map<Schema, string[][]>();

export async function findSchemaFaults(
  kind: WrittenDocument["kind"],
  version: string,
  document: JsonObject,
): Promise<SchemaFault[]> {
  // An interpreter, because compiling this schema would take longer than the rest of our work.
  const { Validator } = await import("@cfworker/json-schema");
  const newest = newestInPlaceOf(kind, version);
  const name = `${kind}-v${(newest ?? version).replace(/^v/, "").toLowerCase()}.json`;
  const schema = loadSchema(name);
  const members = Object.keys(schema.properties ?? {}).filter((key) => document[key] !== undefined);
  const key = [name, ...members].join(" ");
  const validator =
    validators.get(key) ?? new Validator(narrow(schema, members), kind === "openapi" ? "4" : "7", false);
  validators.set(key, validator);
  const { errors } = validator.validate(
    // The validator cannot name a key with half a surrogate pair, which is all that JSON writes so.
    JSON.parse(JSON.stringify(document).replace(/\\ud[89a-f]\w\w/g, "\\ufffd")),
  );
  // Microsoft's parser of descriptions asserts no format.
  const asserted = errors.filter(({ keyword }) => !(keyword === "format" && kind === "openapi"));
  const leaves = findCauses(asserted);
  // A member that fails its own schema is also called unknown.
  const faulty = new Set(
    leaves.flatMap(({ keyword, instanceLocation: path }) => [
      ...foldersOf(path),
      ...(keyword === "false" ? [] : [path]),
    ]),
  );
  const isEcho = (unit: OutputUnit): boolean => unit.keyword === "false" && faulty.has(unit.instanceLocation);
  // Two parts of the schema may apply to one member.
  const once = new Map(
    leaves.map((unit, index) => [
      /^(enum|false)$/.test(unit.keyword) ? unit.keyword + unit.instanceLocation : index,
      unit,
    ]),
  );
  const faults = [...once.values()]
    .filter((unit) => !isEcho(unit))
    .flatMap((unit) => toFault(unit, kind, document, schema) ?? []);
  return [...new Map(faults.map((fault) => [fault.path + fault.reason, fault])).values()];
}

/** For a version that is newer than we know, the one that it is checked as. */
export function newestInPlaceOf(kind: WrittenDocument["kind"], version: string): string | undefined {
  const manifest = kind === "agent" || kind === "plugin" ? kind : "app";
  return kind !== "openapi" && isLaterVersion(manifest, version) ? newestOf(manifest) : undefined;
}

function loadSchema(name: string): Schema {
  const schema = schemas.get(name) ?? JSON.parse(readFileSync(ownFile(`dist/schemas/${name}`), "utf8"));
  schemas.set(name, schema);
  return schema;
}

/** Most of the schema is about members that a package lacks, and the validator would index all of it. */
function narrow(
  { $schema, properties = {}, definitions = {}, ...schema }: Schema,
  members: readonly string[],
): Schema {
  const used = Object.fromEntries(Object.entries(properties).filter(([key]) => members.includes(key)));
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

function toFault(
  unit: Cause,
  kind: WrittenDocument["kind"],
  document: JsonObject,
  schema: Schema,
): SchemaFault | undefined {
  const { keyword, error, instanceLocation, keywordLocation } = unit;
  const steps = instanceLocation
    .split("/")
    .slice(1)
    .map((step) => decodeURI(step).replaceAll("~1", "/").replaceAll("~0", "~"));
  let value: Json | undefined = document;
  let holder: object | undefined;
  let at = placeOf(document);
  let path = "";
  for (const step of steps) {
    if (typeof value !== "object" || value === null) break;
    holder = value;
    at = findPlace(value, step) ?? at;
    path += Array.isArray(value) ? `[${step}]` : `${path ? "." : ""}${step}`;
    value = Array.isArray(value) ? value[Number(step)] : asObject(value)?.[step];
  }
  const isUnknown = keyword === "false" || keywordLocation.includes("/propertyNames/");
  // What a placeholder or a key stands for is not known here.
  if (
    typeof value === "string" &&
    !isUnknown &&
    ((hasPlaceholder(value) && !isTooLongAnyway(unit, value)) ||
      (keyword === "format" && localizationKeyOf(value)))
  )
    return undefined;
  const advice = adviceOn(kind, path, value, isUnknown);
  const reason = isUnknown
    ? `there is no such member. ${advice ?? `Remove it.${suggestMember(steps.at(-1) ?? "", holder, schema)}`}`
    : (advice ?? explain(unit, path, value, schema));
  const missing = keyword === "required" ? /"(.*)"/.exec(error)?.[1] : undefined;
  return {
    path: path || "the top level",
    reason,
    at,
    value,
    holder,
    missing,
    isUnknown: isUnknown || keyword === "enum",
  };
}

function isTooLongAnyway({ keyword, error }: OutputUnit, text: string): boolean {
  return keyword === "maxLength" && withoutPlaceholders(text).length > Number(/> (\d+)\)/.exec(error)?.[1]);
}

/** From the object of the schema that has most of the members beside it. */
function suggestMember(name: string, holder: object | undefined, schema: Schema): string {
  const own = Object.keys(holder ?? {});
  const lists =
    memberLists.get(schema) ??
    objectsWithin(asObject(schema)).flatMap(({ properties }) =>
      isJsonObject(properties) ? [Object.keys(properties)] : [],
    );
  memberLists.set(schema, lists);
  const fitOf = (names: string[]): number => own.filter((key) => names.includes(key)).length;
  const best = Math.max(...lists.map(fitOf));
  return didYouMean(
    name,
    lists.flatMap((names) => (fitOf(names) === best ? names : [])).filter((key) => !own.includes(key)),
  );
}

function explain(unit: Cause, path: string, value: Json | undefined, schema: Schema): string {
  const { keyword, error } = unit;
  const shown = shorten(JSON.stringify(value ?? null), 60);
  if (keyword === "required") return `it lacks ${/".*"/.exec(error)?.[0]}. Add it.`;
  if (/^(oneOf|anyOf|not)$/.test(keyword)) return explainChoice(unit, schema, value, shown);
  if (keyword === "type") return `${shown} is not of the type ${error.replace(/^.*Expected /, "")}`;
  if (keyword === "const") return `it must be ${error.replace(/^Instance does not match /, "")}`;
  if (keyword === "enum") {
    const allowed: Json[] = JSON.parse(/\[.*\]/s.exec(error)?.[0] ?? "[]");
    return `${shown} is not one of ${allowed.join(", ")}.${didYouMean(String(value), allowed.map(String))}`;
  }
  if (/^min(Items|Length|Properties)$/.test(keyword) && Object.keys(value ?? {}).length === 0)
    return "it may not be empty. Fill it in, or remove it.";
  if (/^m..Properties$/.test(keyword)) {
    const bound = `${String(ruleOf(unit, schema))} at ${keyword === "minProperties" ? "least" : "most"}`;
    return `it has ${quotedList(Object.keys(value ?? {}))}, and the number of its members must be ${bound}.`;
  }
  const limit = /\((\d+) > (\d+)\)/.exec(error);
  if (limit)
    return `it has ${limit[1]} ${keyword === "maxItems" ? "entries" : "characters"}, and may have ${limit[2]} at most.`;
  const form =
    FORMS.find(([name]) => name.test(path))?.[1] ?? `of the ${keyword} ${String(ruleOf(unit, schema))}`;
  if (keyword === "pattern" || keyword === "format") return `${shown} is not ${form}.`;
  return error.replace(/^Instance/, "it");
}
