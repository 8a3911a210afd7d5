// Schemas made comparable: how one is split into components does not matter, only what it says.
import type { Values } from "./oracle.js";

/** A value with each `$ref` and `allOf` replaced by what it stands for. The generated types have no cycles. */
export function inlined(value, document) {
  if (Array.isArray(value)) return value.map((each) => inlined(each, document));
  if (typeof value !== "object" || value === null) return value;
  const { $ref, allOf = [], $defs, ...own } = value;
  const target = $ref
    ?.split("/")
    .slice(1)
    .reduce((holder, key) => holder[key], document);
  return Object.assign(
    {},
    ...inlined(target ? [target, ...allOf] : allOf, document),
    Object.fromEntries(Object.entries(own).map(([key, each]) => [key, inlined(each, document)])),
  );
}

/** The values of an inlined schema of an object. One that is only to be read is no input. */
export function valuesIn(schema, use: "input" | "output", prefix = ""): Values {
  const values: Values = {};
  for (const name of Object.keys(schema?.properties ?? {})) {
    const property = schema.properties[name];
    if (use === "input" && property.readOnly) continue;
    values[prefix + name] = `${property.type}${schema.required?.includes(name) ? "" : "?"}`;
    Object.assign(values, valuesIn(property, use, `${prefix}${name}.`));
  }
  return values;
}
