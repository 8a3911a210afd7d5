import type * as Yaml from "yaml";
import { objectsWithin, setMember, type Json } from "../platform/json.js";
import { loadYaml } from "../platform/yaml.js";
import { InputError, type TextFile } from "./input-error.js";
import { offsetInLargeYaml, parseLargeYaml } from "./large-yaml.js";
import { NESTING_LIMIT, nestsTooDeeply } from "./limits.js";
import { placed, placeMember, type Locate, type Place } from "./place.js";

/** In characters. From `large` on the quick parser comes first, and from `huge` on the other would exhaust memory. */
const SIZES = { large: 2 ** 20, huge: 12 * 2 ** 20 };

/**
 * Parses one YAML document. Refuses duplicate keys, deep nesting, and aliases that loop or multiply.
 * With `locate`, every object, array and member of the result has a place.
 */
export function parseYaml(file: TextFile, locate?: Locate): Json {
  if (!locate && file.text.length >= SIZES.large) {
    try {
      return parseLargeYaml(file);
    } catch (error) {
      // The other parser is the more lenient.
      if (!(error instanceof InputError) || file.text.length >= SIZES.huge) throw error;
    }
  }
  const yaml = loadYaml();
  const tooDeep = (): InputError =>
    new InputError(
      file,
      undefined,
      `Maps and lists nest more than ${NESTING_LIMIT} deep, or an alias holds itself.`,
    );
  let value: Json;
  try {
    const document = yaml.parseDocument(file.text, { prettyErrors: false, merge: true, logLevel: "silent" });
    const [error] = document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep();
    if (error) {
      const cause = error.code === "DUPLICATE_KEY" ? "this key is a duplicate" : error.message;
      throw new InputError(file, error.pos[0], `This is not valid YAML: ${cause}.`);
    }
    value = document.toJS({ maxAliasCount: 10_000 });
    if (locate) placeAll(value, document.contents, locate);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw new InputError(file, undefined, `This is not valid YAML: ${error.message}.`);
  }
  if (nestsTooDeeply(value)) throw tooDeep();
  for (const map of file.text.includes("toString") ? objectsWithin(value) : [])
    if (Object.hasOwn(map, "toString")) setMember(map, "toString", map.toString);
  return value;
}

export function offsetInYaml(text: string, path: readonly (string | number)[]): number | undefined {
  if (text.length >= SIZES.large) return offsetInLargeYaml(text, path);
  const node = loadYaml().parseDocument(text, { stringKeys: true }).getIn(path, true);
  return loadYaml().isNode(node) ? node.range?.[0] : undefined;
}

/** What an alias or a merge brings in has its place where it was first written. */
function placeAll(value: unknown, node: unknown, locate: Locate): void {
  const { isMap, isNode, isPair, isScalar, isSeq } = loadYaml();
  const at = ({ range }: Yaml.Node): Place => locate(range?.[0] ?? 0, range ? range[1] - range[0] : 0);
  if (typeof value !== "object" || value === null || !(isMap(node) || isSeq(node))) return;
  placed(value, at(node));
  for (const [index, item] of node.items.entries()) {
    const [key, member] = isPair(item)
      ? [isScalar(item.key) ? item.key.value : "", item.value]
      : [index, item];
    if (isNode(member)) placeMember(value, String(key), { at: at(member) });
    placeAll(Reflect.get(value, String(key)), member, locate);
  }
}
