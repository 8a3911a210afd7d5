import type { Json } from "./json.js";

/** What the part of a `$ref` after its `#` names, and the last key on the way there. */
export function followPointer(root: Json | undefined, pointer: string): { target?: Json; name?: string } {
  const [start, ...keys] = decodePart(pointer)
    .split("/")
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const target = start === "" ? (pointer === "/" ? [] : keys).reduce(memberOf, root) : undefined;
  return { target, name: keys.at(-1) };
}

function memberOf(holder: Json | undefined, key: string): Json | undefined {
  const isMember = typeof holder === "object" && holder !== null && Object.hasOwn(holder, key);
  return isMember ? Reflect.get(holder, key) : undefined;
}

/** Many descriptions have a bare `%` in a name. */
export function decodePart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
