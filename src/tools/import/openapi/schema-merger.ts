import { words } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import {
  asArray,
  asObject,
  isJsonObject,
  unlessNone,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import type { Notes } from "../notes.js";

/** The keywords that say what kind of value a schema describes. */
export const STRUCTURE = words(`$ref type properties additionalProperties items enum const allOf oneOf
  anyOf`);

export function hasStructure(node: JsonObject, ignored?: string): boolean {
  return STRUCTURE.some((key) => key !== ignored && node[key] !== undefined);
}

/** Resolves `allOf`, which Copilot does not support. */
export class SchemaMerger {
  /** The same two parts give the same schema, so that a reader can tell when it is going in circles. */
  readonly #made = new Map<unknown, Map<unknown, JsonObject>>();

  constructor(
    private readonly description: Description,
    private readonly notes: Notes,
  ) {}

  /** One schema with all that `allOf` and `$ref` bring in. */
  merge(node: JsonObject, seen = new Set<Json>()): JsonObject {
    if (seen.has(node)) return {};
    this.#checkForm(node);
    const { $ref, allOf, oneOf, anyOf, ...own } = node;
    // A parent may list its children as branches. Within one of them, the choice has been made.
    const isChosen = asArray(oneOf ?? anyOf).some(
      (branch) => isJsonObject(branch) && seen.has(this.description.follow(branch).target),
    );
    seen.add(node);
    const target = typeof $ref === "string" ? this.description.step(node, $ref).target : undefined;
    const parts = [target, ...asArray(allOf)].filter(isJsonObject).map((part) => this.merge(part, seen));
    const branches = isChosen
      ? {}
      : { ...(oneOf !== undefined && { oneOf }), ...(anyOf !== undefined && { anyOf }) };
    return [...parts, { ...own, ...branches }].reduce((earlier, later) => this.#join(earlier, later));
  }

  /** A branch of a union, with what stands beside the branches. */
  branch(shared: JsonObject, branch: JsonObject): JsonObject {
    return this.#once(branch, JSON.stringify(shared), { allOf: [shared, branch] });
  }

  #checkForm(node: JsonObject): void {
    for (const key of ["allOf", "oneOf", "anyOf", "enum"]) {
      if (!Array.isArray(node[key] ?? []))
        throw this.description.fault(node, key, `"${key}" must be a list.`);
    }
    if (!isJsonObject(node.properties ?? {}))
      throw this.description.fault(node, "properties", '"properties" must be an object.');
  }

  #join(earlier: JsonObject, later: JsonObject): JsonObject {
    const properties = new Map(Object.entries(asObject(earlier.properties) ?? {}));
    for (const [name, property] of Object.entries(asObject(later.properties) ?? {})) {
      const refined = properties.get(name);
      const refines =
        refined !== undefined &&
        refined !== property &&
        isJsonObject(property) &&
        !hasStructure(property, "type");
      properties.set(
        name,
        refines ? this.#once(property, refined, { ...property, allOf: [refined] }) : property,
      );
    }
    const { oneOf, anyOf, ...rest } = earlier;
    const isReplaced = (later.oneOf ?? later.anyOf) !== undefined;
    if (isReplaced && (oneOf ?? anyOf))
      this.notes.add('Where "allOf" joins several "oneOf" or "anyOf", only the last is kept.');
    const required = [...new Set([...asArray(earlier.required), ...asArray(later.required)])];
    return {
      ...(isReplaced ? rest : earlier),
      ...later,
      properties: properties.size > 0 ? Object.fromEntries(properties) : undefined,
      required: unlessNone(required),
    };
  }

  #once(first: unknown, second: unknown, schema: JsonObject): JsonObject {
    const made = this.#made.get(first) ?? new Map<unknown, JsonObject>();
    const known = made.get(second) ?? schema;
    this.#made.set(first, made.set(second, known));
    return known;
  }
}
