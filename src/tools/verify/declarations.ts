// Finds where a function's source declares something. It must run beside the reader that made the model, which has the places.
import { alternativesOf, propertiesOf } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { responseOfTool } from "../../model/shapes/tools.js";
import type { ActionFunction, CallExample, SearchCommand } from "../../model/types.js";
import { forEachString, type JsonObject } from "../../platform/json.js";
import { findPlace, type Place } from "../../source/place.js";

export type Path = readonly (string | number)[];

export interface Declarations {
  at?: Place;
  /** Of the type of a value in its reply, or else of the nearest around it. */
  placeOfType(path: Path): Place | undefined;
  /** Of the path or the card's text that has these words. */
  placeOfText(words: string | undefined): Place | undefined;
  response?: Shape;
  /** The inputs of its first example of a whole call. */
  example?: JsonObject;
  /** Those that only the source has of single inputs. */
  inputExamples?: JsonObject;
}

export function declarationsOf(
  target: ActionFunction,
  command: SearchCommand | undefined,
  examples: readonly CallExample[] = target.examples ?? [],
  narrow = (at: Place | undefined): Place | undefined => at,
): Declarations {
  const { semantics, tool, http } = target;
  const response = target.response?.kind === "unknown" && tool ? responseOfTool(tool) : target.response;
  const at = narrow(findPlace(target, "declaredName"));
  const templates = command ? [command.preview, command.card] : [semantics];
  return {
    at,
    response,
    example: examples.find(({ inputs }) => inputs)?.inputs,
    placeOfType: (path) =>
      narrow(placesAlong(response, path).findLast(isAuthors) ?? (http?.operation && findPlace(http))) ?? at,
    placeOfText(words) {
      const texts: { text: string; at?: Place }[] = [];
      forEachString(templates, (text, holder, key) => texts.push({ text, at: findPlace(holder, key) }));
      // A binding that found nothing may be a part of an expression.
      const inner = /^(?:\$\{|\$when: )(.*?)\}?$/s.exec(words ?? "")?.[1];
      const found =
        texts.find(({ text }) => text === words) ??
        texts.find(({ text }) => words && text.includes(words)) ??
        texts.find(({ text }) => inner && text.includes("${") && text.includes(inner));
      return narrow(found?.at ?? findPlace(command ?? semantics ?? target)) ?? at;
    },
  };
}

function placesAlong(response: Shape | undefined, path: Path): (Place | undefined)[] {
  let shapes = response ? [response] : [];
  const places = shapes.map((shape) => findPlace(shape));
  for (const step of path) {
    const [property] = propertiesOf(shapes).filter(({ name }) => name === step);
    shapes = alternativesOf(shapes).flatMap((shape) => {
      if (shape.kind === "array") return shape.items;
      if (shape.kind !== "object") return [];
      return shape.properties.find(({ name }) => name === step)?.shape ?? shape.additional ?? [];
    });
    if (property) places.push(findPlace(property));
  }
  return places;
}

/** A list is declared in the compiler's own library. */
function isAuthors(at: Place | undefined): boolean {
  return at !== undefined && !/[\\/]node_modules[\\/]@typespec[\\/]/.test(at.file.path);
}

/** The same for a function of the source and for what a compile wrote of it. `folder` is that of its package. */
export function keyOf(folder: string, { name, runtime }: ActionFunction): string {
  const home =
    runtime.kind === "openapi" ? runtime.file.split("/").at(-1) : runtime.kind === "mcp" ? runtime.url : "";
  return `${folder} ${home} ${name}`;
}
