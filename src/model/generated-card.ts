import type { JsonObject } from "../platform/json.js";
import { isLink, type InferredResults, type ResultField } from "./inference.js";
import { isScalar, withoutNull } from "./shape.js";
import { toWords } from "./text.js";

const MOST_FACTS = 6;

/** A card for one result: its title and subtitle beside its image, some facts, and its link. */
export function generateCard({ item, fields }: InferredResults): JsonObject | undefined {
  const { title, subtitle, url, thumbnail_url: image } = fields;
  const shown = Object.values(fields).map(({ property }) => property);
  const facts = item.properties
    .filter((property) => !shown.includes(property) && !isLink(property))
    .filter(({ shape }) => isScalar(withoutNull(shape)) && withoutNull(shape).kind !== "binary")
    .slice(0, MOST_FACTS)
    .map((property) => ({ path: [property.name], property }))
    .map((field) => ({ title: toWords(field.property.name), value: binding(field), $when: guard(field) }));

  const body = [
    image && {
      type: "Image",
      url: binding(image),
      size: "Medium",
      altText: title && binding(title),
      $when: guard(image),
    },
    title && {
      type: "TextBlock",
      text: binding(title),
      size: "Medium",
      weight: "Bolder",
      wrap: true,
      $when: guard(title),
    },
    subtitle && {
      type: "TextBlock",
      text: binding(subtitle),
      isSubtle: true,
      spacing: "Small",
      wrap: true,
      $when: guard(subtitle),
    },
    facts.length > 0 ? { type: "FactSet", facts } : undefined,
  ].filter((element) => element !== undefined);
  if (body.length === 0) return undefined;
  const actions = url && [{ type: "Action.OpenUrl", title: "Open", url: binding(url), $when: guard(url) }];
  return {
    type: "AdaptiveCard",
    $schema: "https://adaptivecards.io/schemas/adaptive-card.json",
    version: "1.5",
    body,
    actions,
  };
}

/** A card shows text only, so other values are converted. */
export function binding(field: ResultField): string {
  const isText = withoutNull(field.property.shape).kind === "string";
  return isText ? `\${${expression(field)}}` : `\${string(${expression(field)})}`;
}

/** A binding that finds nothing would be shown as its own source text. */
export function guard(field: ResultField): string | undefined {
  const { path, property } = field;
  const mayLack = property.optional || property.shape.kind === "union" || path.length > 1;
  return mayLack ? `\${${expression(field)} != null}` : undefined;
}

function expression({ path }: ResultField): string {
  const steps = path
    .map((name) => (/^[A-Za-z_]\w*$/.test(name) ? `.${name}` : `['${name.replace(/['\\]/g, "\\$&")}']`))
    .join("");
  return steps.startsWith(".") ? steps.slice(1) : `$data${steps}`;
}
