import type { JsonObject } from "../../../platform/json.js";
import { stringLiteral, valueLiteral } from "../tsp-text.js";

/** Whether `@extension` can hold a value. A `$ref` in it would dangle, and TypeSpec has no empty name. */
export function canCarry(value: unknown): boolean {
  return value != null && !/[{,]"(\$ref)?":/.test(JSON.stringify(value));
}

/** Like Kiota, we keep the extensions that Microsoft's services read. */
export function carriedExtensions(node: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(node).filter(([key, value]) => /^x-(ms|openai|oai)-/.test(key) && canCarry(value)),
  );
}

export function extensionDecorators(extensions: JsonObject = {}): string[] {
  return Object.entries(extensions).map(
    ([key, value = null]) => `@extension(${stringLiteral(key)}, ${valueLiteral(value)})`,
  );
}
