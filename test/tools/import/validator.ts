// Which values the schemas of a description allow, by Ajv. It shares no code with the importer.
import Ajv from "ajv";

const SCHEMAS = ["items", "additionalProperties", "not"];
const LISTS = ["allOf", "anyOf", "oneOf"];
const PLAIN =
  `type enum const required pattern minLength maxLength minItems maxItems uniqueItems minProperties
  maxProperties minimum maximum exclusiveMinimum exclusiveMaximum multipleOf`.split(/\s+/);

/** Gives a function from a schema of `document` to a test of values. */
export function validatorsOf(document) {
  const ajv = new Ajv({ strict: false, validateSchema: false, unicodeRegExp: false, inlineRefs: false });
  const ids = new Map();
  const idOf = (reference) => {
    if (!ids.has(reference)) {
      ids.set(reference, `s${ids.size}`);
      const keys = reference.split("/").slice(1);
      const target = keys.reduce(
        (holder, key) => holder[decodeURIComponent(key).replaceAll("~1", "/")],
        document,
      );
      ajv.addSchema({ allOf: [convert(target)] }, ids.get(reference));
    }
    return ids.get(reference);
  };
  const convert = (node) => {
    if (typeof node !== "object") return node ?? true;
    const has = (key) => node[key] !== undefined;
    const schema = Object.fromEntries([
      ...PLAIN.filter(has).map((key) => [key, node[key]]),
      ...SCHEMAS.filter(has).map((key) => [key, convert(node[key])]),
      ...LISTS.filter(has).map((key) => [key, node[key].map(convert)]),
    ]);
    if (node.$ref) schema.$ref = idOf(node.$ref);
    if (node.properties) {
      const properties = Object.entries(node.properties).map(([name, each]) => [name, convert(each)]);
      schema.properties = Object.fromEntries(properties);
    }
    for (const end of ["Minimum", "Maximum"].filter((each) => typeof node[`exclusive${each}`] === "boolean"))
      schema[`exclusive${end}`] = node[`exclusive${end}`] ? node[end.toLowerCase()] : undefined;
    if (!node.nullable) return schema;
    // OpenAPI 3.0 gives `nullable` a meaning only beside a type. Without one it is meant as "or null".
    const isPlain = node.type && !node.$ref && !LISTS.some(has);
    return isPlain ? { ...schema, type: [node.type, "null"].flat() } : { anyOf: [{ type: "null" }, schema] };
  };
  return (schema) => ajv.compile({ allOf: [convert(schema)] });
}
