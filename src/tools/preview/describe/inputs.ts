import { shownInputs } from "../../../model/shapes/inputs.js";
import { withoutNull, type Shape } from "../../../model/shapes/shape.js";
import type { ActionFunction, Parameter } from "../../../model/types.js";
import type { InputView } from "../view.js";

const MOST_VALUES = 8;
const MOST_LEVELS = 3;
const MOST_MEMBER_LEVELS = 2;

export function describeInputs(target: ActionFunction): InputView[] {
  return shownInputs(target).flatMap((input) =>
    withMembers(input, []).map(({ name, shape, optional, description, default: value }) => ({
      name,
      type: typeName(shape, 0),
      location: input.location ?? (target.http && "body"),
      isRequired: !optional,
      description,
      default: value,
    })),
  );
}

/** The model reads the descriptions of an object's members too. */
function withMembers(input: Parameter, open: readonly Shape[]): Parameter[] {
  const shape = withoutNull(input.shape);
  const inner = shape.kind === "array" ? withoutNull(shape.items) : shape;
  if (inner.kind !== "object" || open.includes(inner) || open.length >= MOST_MEMBER_LEVELS) return [input];
  const prefix = `${input.name}${shape.kind === "array" ? "[]" : ""}.`;
  const members = inner.properties.flatMap((member) =>
    withMembers({ ...member, name: prefix + member.name }, [...open, inner]),
  );
  return [input, ...members];
}

function typeName(shape: Shape, level: number): string {
  if (level > MOST_LEVELS) return "…";
  switch (shape.kind) {
    case "unknown":
      return "any";
    case "object":
      return shape.name || "object";
    case "array": {
      const item = typeName(shape.items, level + 1);
      return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
    }
    case "union":
      return shape.name || alternatives(shape.variants.map((variant) => typeName(variant, level + 1)));
    default:
      return shape.values
        ? alternatives(shape.values.map((value) => JSON.stringify(value)))
        : (shape.format ?? shape.kind);
  }
}

function alternatives(names: string[]): string {
  return (names.length > MOST_VALUES ? [...names.slice(0, MOST_VALUES), "…"] : names).join(" | ");
}
