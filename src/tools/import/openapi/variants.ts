// The variants of a `oneOf` or an `anyOf`: what tells them apart, and the union that they make.
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import { isOnlyNull, typesOf, valuesOf } from "./intersection.js";
import type { SchemaMerger, Tag } from "./schema-merger.js";
import { UNKNOWN, type Hint, type Schema } from "./schema.js";

/** What the union's discriminator says of a variant, unless the variant says it too. */
export function tagOf(
  merger: SchemaMerger,
  union: JsonObject,
  variant: JsonObject,
  notes: Notes,
  { place }: Hint,
): Tag | undefined {
  const { propertyName: property, mapping } = asObject(merger.merge(union).node.discriminator) ?? {};
  if (typeof property !== "string") return undefined;
  const { node, choices } = merger.merge(merger.branch(union, variant));
  const own = merger.merge(asObject(asObject(node.properties)?.[property]) ?? {}).node;
  const listed = valuesOf(own);
  if (isOnlyNull(node) || listed?.length === 1) return undefined;
  const reference = asString(variant.$ref);
  const values = Object.entries(asObject(mapping) ?? {})
    .filter(([, target]) => reference && [reference, reference.split("/").at(-1)].includes(String(target)))
    .map(([value]) => value)
    .filter((value) => listed?.includes(value) ?? true);
  if (values.length > 0 && typesOf(own).every((type) => type === "string"))
    return values.length === listed?.length ? undefined : { property, values };
  if (choices.length === 0)
    notes.add(
      `The "discriminator" maps no string to a variant, so nothing tells the model which "${property}" goes with it. Add a "mapping", or an "enum" to the variant, with an --overlay`,
      place,
    );
  return undefined;
}

export function scalarTypesOf(node: JsonObject): string[] {
  const values = valuesOf(node)?.filter((value) => value !== null);
  return values?.map((value) => typeof value) ?? (node.type ? typesOf(node) : ["any"]);
}

/** By its name or title, by the fixed value of a property that tells it from the others, or by its type. */
export function nameVariant(merged: JsonObject, variant: JsonObject): string {
  const fixed = Object.values(asObject(variant.properties) ?? {})
    .map((property) => valuesOf(asObject(property) ?? {}) ?? [])
    .find((values) => values.length === 1);
  const name = asString(variant.$ref)?.split("/").at(-1);
  return name ?? asString(merged.title) ?? asString(fixed?.[0]) ?? typesOf(merged)[0] ?? "option";
}

export function toUnion(all: readonly Schema[], isExclusive: boolean, notes: Notes, hint: Hint): Schema {
  const hasNumber = all.some(({ type }) => type.kind === "scalar" && /^(integer|number)$/.test(type.name));
  // ASP.NET and Pydantic say of each number that it is read from a string too.
  const variants = all
    .filter(({ type, pattern }) => !(hasNumber && type.kind === "scalar" && isSignedNumber(pattern)))
    .map((variant) => ({ ...variant, nullable: false }));
  if (variants.length < all.length)
    notes.addMinor("A number that may also be sent as a string is now only a number", hint.place);
  const [first = { type: UNKNOWN }] = variants;
  return variants.length < 2 ? { ...first, hint } : { type: { kind: "union", variants, isExclusive }, hint };
}

/** Whether a pattern is that of a number. Digits without a sign may be a code, such as 007. */
function isSignedNumber(pattern = ""): boolean {
  const rest = pattern.replace(/^\^(\(\?!.*?\))?(-|\[\+-\]|\[-\+\])\?(?=.*\$\)?$)/, "");
  return rest !== pattern && /^(\\[d.]|\[eE\]|\[[-+.\d]+\]|[-+*?()|:={},\d$])+$/.test(rest);
}
