// The examples that a description gives of an operation's request and of its successful responses.
import type { CallExample } from "../../model/types.js";
import { asObject, asString, setMember, tryJson, type Json, type JsonObject } from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import type { Call, Description } from "./description.js";

interface Written {
  name?: string;
  title?: string;
  value: Json;
}

/** One for each example of a response, or else of the request. Those that have one name belong together. */
export function readExamples(
  description: Description,
  { parameters, body }: Call,
  successes: readonly JsonObject[],
): CallExample[] {
  const responses = successes.flatMap((each) => examplesOfBody(description, each));
  const bodies = body ? examplesOfBody(description, body) : [];
  const values = parameters.map((each) => ({ key: String(each.name), all: examplesIn(description, each) }));
  const inputsFor = (name: string | undefined): JsonObject | undefined => {
    const pick = (all: Written[]): Written | undefined => all.find((each) => each.name === name) ?? all[0];
    const sent = pick(bodies);
    const inputs = { ...(sent && (asObject(sent.value) ?? { body: sent.value })) };
    for (const { key, all } of values) {
      const found = pick(all);
      if (found) setMember(inputs, key, found.value);
    }
    // The examples of some inputs are not those of a whole call.
    const lacks = parameters.some(({ name, required }) => required === true && !(String(name) in inputs));
    return lacks || (body && !sent) || Object.keys(inputs).length === 0 ? undefined : inputs;
  };
  if (responses.length > 0)
    return responses.map(({ name, title, value }) => ({ title, inputs: inputsFor(name), response: value }));
  return bodies.map(({ name, title }) => ({ title, inputs: inputsFor(name) }));
}

/** The JSON form of a body, or else its first. */
export function chooseMediaType(content: JsonObject): string | undefined {
  const mediaTypes = Object.keys(content);
  return mediaTypes.find((type) => /json/i.test(type)) ?? mediaTypes[0];
}

function examplesOfBody(description: Description, holder: JsonObject): Written[] {
  // Swagger has a response's examples beside its schema, by media type.
  const isSwagger = description.isSwagger && holder.examples !== undefined;
  const content = asObject(isSwagger ? holder.examples : holder.content) ?? {};
  const type = chooseMediaType(content);
  if (type === undefined) return [];
  const media = isSwagger ? { example: content[type] } : (asObject(content[type]) ?? {});
  return examplesIn(description, media).map((each) => ({ ...each, value: parseIfJson(each.value) }));
}

/** One that is only at an address is left out. */
export function examplesIn(description: Description, { example, examples }: JsonObject): Written[] {
  const byName = asObject(examples) ?? {};
  const named = Object.keys(byName).flatMap((name) => {
    const { summary, value } = ifPossible(() => description.object(byName, name)) ?? {};
    return value === undefined ? [] : { name, title: asString(summary) ?? name, value };
  });
  return named.length > 0 || example === undefined ? named : [{ value: example }];
}

/** Many authors paste a response as a text. */
function parseIfJson(value: Json): Json {
  return typeof value === "string" && /^\s*[[{]/.test(value) ? (tryJson(value) ?? value) : value;
}
