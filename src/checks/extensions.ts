import { applicationsOf } from "../read/applications.js";
import type { ActionFunction } from "../model/types.js";
import type { Place } from "../source/place.js";

/** Where the author gave a function this OpenAPI extension its value, with `@extension`. */
export function findExtension({ operation }: ActionFunction, key: string): Place | undefined {
  const applications = operation ? applicationsOf(operation, "@extension") : [];
  return applications.findLast(({ args }) => args[0]?.jsValue === key)?.args[1]?.node;
}
