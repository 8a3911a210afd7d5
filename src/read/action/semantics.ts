import type { Operation } from "@typespec/compiler";
import { listSemantics } from "../../decorators/function.js";
import { areSiblings } from "../../decorators/usage.js";
import { generateCard } from "../../model/cards/generated.js";
import { inferResults } from "../../model/cards/inference.js";
import { toJsonPath } from "../../model/cards/json-path.js";
import type { Shape } from "../../model/shapes/shape.js";
import { unlessEmpty, type JsonObject } from "../../platform/json.js";
import type { ResponseSemantics } from "../../platform/manifests.js";
import { derived, originOf, placeOf, placeThroughout, type Place } from "../../source/place.js";
import type { Reader } from "../reader.js";

/** A function's citations and card. The nearest decorator counts, so a reference can replace its source's. */
export function readSemantics(
  reader: Reader,
  operation: Operation,
  response: Shape | undefined,
): ResponseSemantics | undefined {
  const all = listSemantics(reader.program, operation);
  const written = all.at(-1);
  if (!written) return undefined;
  const at = placeOf(written);
  if (all.some((other) => other !== written && areSiblings(placeOf(other), at))) {
    reader.report("multiple-response-semantics", at, { name: operation.name });
  }

  reader.env.fill(written);
  const results = written.infer ? inferResults(response, written.data_path, written.properties) : undefined;
  const inferred = Object.entries(results?.fields ?? {}).map(([key, { path }]) => [key, toJsonPath(path)]);
  const properties = derived({ ...Object.fromEntries(inferred), ...written.properties }, written.properties);
  const generated = results && written.card === undefined ? generateCard(results) : undefined;
  const semantics: ResponseSemantics = {
    data_path: written.data_path ?? toJsonPath(results?.path ?? []),
    properties: unlessEmpty(properties),
    static_template:
      written.card === undefined || written.card === false
        ? generated && placeThroughout(generated, at)
        : readCard(reader, written.card, placeOf(written, "card")),
    oauth_card_path: written.oauth_card_path,
  };
  return derived(semantics, written, { static_template: originOf(written, "card") });
}

/** A card that is written in place, or the one in the file of that name. */
export function readCard(
  { files, env }: Reader,
  card: string | JsonObject,
  at: Place,
): JsonObject | undefined {
  if (typeof card !== "string") return card;
  const file = files.find(card, at, "card");
  return env.fill(file && files.readJson(file));
}
