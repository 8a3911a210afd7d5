// The model knows a place as a stretch of a file. This table leads from there back to the compiler's type or node.
import {
  getLocationContext,
  getSourceLocation,
  type DiagnosticTarget,
  type Program,
} from "@typespec/compiler";
import type { Place } from "../source/place.js";

const places = new WeakMap<DiagnosticTarget, Place>();
const targets = new WeakMap<Place, DiagnosticTarget>();

/** What was written somewhere, as the compiler knows it or as the model does. */
export type Written = DiagnosticTarget | Place;

/** One target always gives the same object, so places can be compared. */
export function toPlace(target: Written): Place {
  if ("offset" in target) return target;
  const known = places.get(target);
  if (known) return known;
  const { file, pos, end } = getSourceLocation(target);
  const place = { file, offset: pos, length: end - pos };
  places.set(target, place);
  targets.set(place, target);
  return place;
}

/** `undefined` for a place in a file that the compiler did not read. */
export function targetAt(place: Place): DiagnosticTarget | undefined {
  return targets.get(place);
}

export function isInProject(program: Program, written: Written): boolean {
  const target = "offset" in written ? targetAt(written) : written;
  return !target || getLocationContext(program, target).type === "project";
}
