// The model knows a place as a stretch of a file. This table leads from there back to the compiler's type or node.
import {
  getLocationContext,
  getSourceLocation,
  type DiagnosticTarget,
  type Program,
  type Type,
} from "@typespec/compiler";
import type { Place } from "../source/place.js";

const places = new WeakMap<DiagnosticTarget, Place>();
const targets = new WeakMap<Place, DiagnosticTarget>();
const instances = new WeakMap<Place, Type>();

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

/** The same stretch and target as another object, to which a table can tie what holds for one use of it. */
export function copyOf(place: Place): Place {
  const copy = { ...place };
  const target = targets.get(place);
  if (target) targets.set(copy, target);
  return copy;
}

/** A place within a template, as one instance has it. */
export function inInstance(place: Place, instance: Type): Place {
  const copy = copyOf(place);
  instances.set(copy, instance);
  return copy;
}

export function instanceAt(place: Place): Type | undefined {
  return instances.get(place);
}

/** The type that is declared at a place, where that is not just a node. */
export function typeAt(place: Place | undefined): Type | undefined {
  const target = place && targetAt(place);
  return target && "entityKind" in target && target.entityKind === "Type" ? target : undefined;
}

export function isInProject(program: Program, written: Written): boolean {
  const target = "offset" in written ? targetAt(written) : written;
  return !target || getLocationContext(program, target).type === "project";
}
