// YAML of many megabytes. js-yaml keeps no tree of tokens, so it needs a fraction of the time and memory of `yaml`.
import { createRequire } from "node:module";
import type * as JsYaml from "js-yaml";
import type { Json } from "../platform/json.js";
import { InputError, type TextFile } from "./input-error.js";
import { NESTING_LIMIT } from "./limits.js";

const load = (): typeof JsYaml => createRequire(import.meta.url)("js-yaml");

export function parseLargeYaml(file: TextFile): Json {
  const yaml = load();
  let value: unknown;
  try {
    value = yaml.load(file.text, {
      schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag),
      maxDepth: NESTING_LIMIT,
      maxTotalMergeKeys: file.text.length,
    });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    throw new InputError(file, error.mark?.position, `This is not valid YAML: ${error.reason}.`);
  }
  // Without aliases, a text has no more values than characters.
  let room = file.text.length;
  const isJson = (node: unknown, depth = 0): node is Json =>
    room-- > 0 &&
    (typeof node !== "object" ||
      node === null ||
      (depth < NESTING_LIMIT && Object.values(node).every((member) => isJson(member, depth + 1))));
  if (isJson(value)) return value;
  throw new InputError(
    file,
    undefined,
    "Its aliases hold themselves, or multiply beyond the size of the file.",
  );
}

/** Where the value at `path` starts, or the last one on the way to it that is written out. */
export function offsetInLargeYaml(text: string, path: readonly (string | number)[]): number | undefined {
  const { parseEvents, getScalarValue, EVENT_ID, YAMLException } = load();
  let events: JsYaml.Event[];
  try {
    events = parseEvents(text, { maxDepth: NESTING_LIMIT });
  } catch (error) {
    if (error instanceof YAMLException) return undefined;
    throw error;
  }
  const after = (start: number): number => {
    let [at, depth] = [start, 0];
    do {
      const type = events[at++]?.type ?? EVENT_ID.POP;
      depth += type === EVENT_ID.POP ? -1 : Number(type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE);
    } while (depth > 0);
    return at;
  };
  const memberOf = (start: number, step: string | number): number | undefined => {
    const isMap = events[start]?.type === EVENT_ID.MAPPING;
    if (!isMap && events[start]?.type !== EVENT_ID.SEQUENCE) return undefined;
    for (let at = start + 1, index = 0; ; at = after(isMap ? after(at) : at), index++) {
      const event = events[at];
      if (!event || event.type === EVENT_ID.POP) return undefined;
      if (!isMap && index === Number(step)) return at;
      if (isMap && event.type === EVENT_ID.SCALAR && getScalarValue(text, event) === step) return at + 1;
    }
  };
  // The first event is the document's.
  let at = 1;
  for (const step of path) {
    const member = memberOf(at, step);
    if (member === undefined) break;
    at = member;
  }
  const event = events[at];
  const offset = event && ("start" in event ? event.start : "valueStart" in event ? event.valueStart : -1);
  return offset === -1 ? undefined : offset;
}
