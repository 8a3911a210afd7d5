import { shownInputs } from "../../model/shapes/inputs.js";
import type { Shape } from "../../model/shapes/shape.js";
import { responseOfTool } from "../../model/shapes/tools.js";
import type { ActionFunction, CallExample } from "../../model/types.js";
import type { Json } from "../../platform/json.js";
import { impliedShape } from "./implied-shape.js";
import { Inventor } from "./invent.js";
import type { Sample } from "./sample.js";

/** One sample for each example of a call. What those leave out comes from the types' examples, or else from the types. */
export function describeSamples(
  target: ActionFunction,
  examples: CallExample[] = target.examples ?? [],
  exampleOf?: (holder: object) => Json | undefined,
): Sample[] {
  const { response, tool, semantics } = target;
  const declared = response?.kind === "unknown" ? responseOfTool(tool) : response;
  const implied = semantics && !hasParts(declared) ? impliedShape(semantics) : undefined;
  const shape = implied ?? declared;
  const [forInputs, forResponse] = [new Inventor(exampleOf), new Inventor(exampleOf)];
  const invented: Sample = {
    inputs: forInputs.members(shownInputs(target)),
    inputsOrigin: forInputs.origin,
    response: shape && shape.kind !== "unknown" ? forResponse.value(shape) : undefined,
    responseOrigin: implied ? "implied" : forResponse.origin,
  };
  const written = examples.map(
    ({ title, inputs, response }): Sample => ({
      ...invented,
      title,
      ...(inputs && { inputs, inputsOrigin: "opExample" }),
      ...(response !== undefined && { response, responseOrigin: "opExample" }),
    }),
  );
  return written.length > 0 ? written : [invented];
}

function hasParts(shape: Shape | undefined): boolean {
  if (shape?.kind === "object")
    return shape.properties.length > 0 || shape.example !== undefined || shape.additional?.kind === "object";
  return shape?.kind === "array" || shape?.kind === "union";
}
