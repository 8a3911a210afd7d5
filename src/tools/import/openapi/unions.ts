// Copilot takes no union, so a compile makes one schema of a union of scalars of one type.
import type { Notes } from "../notes.js";
import { leavesOf, type Schema } from "./schema.js";

export function hasOneScalarType(types: readonly string[]): boolean {
  const [only = "", other] = new Set(types.map((type) => (type === "integer" ? "number" : type)));
  return other === undefined && ["string", "number", "boolean"].includes(only);
}

/** Says where the compiled schema of a union allows more than its variants do. */
export function noteWidening(union: Schema, notes: Notes): void {
  if (union.type.kind !== "union") return;
  const leaves = leavesOf(union);
  const values = leaves.flatMap(({ type }) => (type.kind === "literals" ? type.values : []));
  const types = leaves.flatMap(({ type }) => {
    if (type.kind === "literals") return type.values.map((value) => typeof value);
    return type.kind === "scalar" ? type.name : type.kind;
  });
  const isMerged = hasOneScalarType(types);
  const isListed = leaves.every(({ type, keywords }) => type.kind === "literals" && !keywords);
  const allowsAll = ({ type, bounds, pattern, keywords }: Schema): boolean =>
    type.kind === "scalar" &&
    !(bounds ?? pattern ?? keywords) &&
    (type.name === "string" ? !type.format : type.name !== "integer" || !types.includes("number"));
  if (isMerged && !isListed && !leaves.some(allowsAll))
    notes.add(
      "Variants of one type become that type, without the limits in which they differ",
      union.hint.place,
    );
  else if (union.type.isExclusive && ((isMerged && !isListed) || new Set(values).size < values.length))
    notes.addMinor(OVERLAP, union.hint.place);
}

export const OVERLAP = 'A value that fits several variants of a "oneOf" is now allowed';
