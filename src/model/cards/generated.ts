import { COPILOT_NAMES } from "../../platform/citations.js";
import type { JsonObject } from "../../platform/json.js";
import { isScalar, withoutNull, type Shape, type ShapeProperty } from "../shapes/shape.js";
import { toWords } from "../text.js";
import {
  fieldsWithin,
  inPayload,
  isConfidential,
  isIdentifier,
  isLink,
  isSame,
  mayBeAbsent,
  type InferredResults,
  type ResultField,
} from "./inference.js";

const MOST_FACTS = 6;

const generated = new WeakSet<JsonObject>();

/** Tells the cards and previews that we made from those that the author wrote. */
export function isGenerated(card: JsonObject): boolean {
  return generated.has(card);
}

/** A card for one result, in one column so that it fits every width: image, title, subtitle, facts and link. */
export function generateCard(results: InferredResults): JsonObject | undefined {
  const { title, subtitle, url, thumbnail_url: image } = results.fields;
  const facts = chooseFacts(results).map((field) => ({
    title: toWords(field.path[field.path[0] === results.payload?.name ? 1 : 0] ?? "").replace(/\bid$/i, "ID"),
    value: binding(field),
    $when: guard(field),
  }));
  const text = (field: ResultField | undefined, style: JsonObject): JsonObject | undefined =>
    field && { type: "TextBlock", text: binding(field), ...style, wrap: true, $when: guard(field) };

  const body = [
    image && {
      type: "Image",
      url: binding(image),
      size: "Medium",
      altText: title && bindingOrBlank(title),
      $when: addressGuard(image),
    },
    text(title, { size: "Medium", weight: "Bolder" }),
    text(subtitle, { isSubtle: true, spacing: "Small", maxLines: 4 }),
    facts.length > 0 ? { type: "FactSet", facts } : undefined,
  ].filter((element) => element !== undefined);
  if (body.length === 0) return undefined;
  const card = {
    type: "AdaptiveCard",
    $schema: "https://adaptivecards.io/schemas/adaptive-card.json",
    version: "1.5",
    body,
    actions: url && [{ type: "Action.OpenUrl", title: "Open", url: binding(url), $when: addressGuard(url) }],
  };
  generated.add(card);
  return card;
}

/** A result as a message extension lists it. */
export function generatePreview({ fields }: InferredResults): JsonObject | undefined {
  const { title, subtitle, thumbnail_url: image } = fields;
  if (!title) return undefined;
  const preview = {
    title: bindingOrBlank(title),
    subtitle: subtitle && bindingOrBlank(subtitle),
    image: image && { url: binding(image), $when: addressGuard(image) },
  };
  generated.add(preview);
  return preview;
}

/** Plain values, lists of them, and the names of the objects within. Identifiers get what room is left. */
function chooseFacts({ item, payload, fields }: InferredResults): ResultField[] {
  const facts = [
    ...factsAmong(item.properties.filter(({ name }) => name !== payload?.name)),
    ...factsAmong(payload?.item.properties ?? []).map((fact) => inPayload(payload, fact)),
  ].filter((fact) => !Object.values(fields).some((shown) => isSame(shown, fact)));
  const rank = ({ property }: ResultField): number => Number(isIdentifier(property));
  return facts.sort((one, other) => rank(one) - rank(other)).slice(0, MOST_FACTS);
}

function factsAmong(properties: readonly ShapeProperty[]): ResultField[] {
  return properties
    .filter((property) => !isLink(property) && !isConfidential(property) && !/^[@$_]/.test(property.name))
    .flatMap((property) => {
      const shape = withoutNull(property.shape);
      if (isShowable(shape.kind === "array" ? shape.items : shape))
        return [{ path: [property.name], property }];
      return fieldsWithin(property, COPILOT_NAMES.title).slice(0, 1);
    });
}

function isShowable(shape: Shape): boolean {
  return (
    isScalar(shape) &&
    !["binary", "null"].includes(shape.kind) &&
    !/^(uri|password)$/.test(shape.format ?? "")
  );
}

function binding(field: ResultField): string {
  return `\${${asText(field)}}`;
}

function bindingOrBlank(field: ResultField): string {
  const condition = presence(field);
  return condition ? `\${if(${condition}, ${asText(field)}, '')}` : binding(field);
}

/** A card shows text only, so other values are converted. */
function asText(field: ResultField): string {
  const value = toExpression(field.path);
  const shape = withoutNull(field.property.shape);
  if (shape.kind === "array") return `join(${value}, ', ')`;
  if (shape.kind === "boolean") return `if(${value}, 'Yes', 'No')`;
  if (shape.kind === "object") return `jsonStringify(${value})`;
  // `string()` would write 10482 as "10,482".
  if (shape.kind !== "string") return `concat(${value}, '')`;
  // `formatDateTime` fails the whole card on a form that it does not expect; cutting the text cannot.
  if (shape.format !== "date-time") return value;
  return `if(endsWith(${value}, 'Z'), concat(replace(take(${value}, 16), 'T', ' '), ' UTC'), ${value})`;
}

/** A binding that finds nothing would be shown as its own source text. */
function guard(field: ResultField): string | undefined {
  const condition = presence(field);
  return condition && `\${${condition}}`;
}

/** An empty address would make a broken image or a dead button. */
function addressGuard(field: ResultField): string | undefined {
  const condition = presence(field);
  return condition && `\${${condition} && ${toExpression(field.path)} != ''}`;
}

function presence({ path, property }: ResultField): string | undefined {
  const value = toExpression(path);
  const { kind } = withoutNull(property.shape);
  if (kind === "array") return `${value} != null && count(${value}) > 0`;
  // `concat` fails the whole card on a null, which an API may send whatever its type says.
  const isConcatenated = kind !== "string" && kind !== "boolean";
  return mayBeAbsent(property) || path.length > 1 || isConcatenated ? `${value} != null` : undefined;
}

/** How a card names the value at this path within its data. */
export function toExpression(path: readonly string[]): string {
  const steps = path.map(toAccess).join("");
  return steps.startsWith(".") ? steps.slice(1) : `$data${steps}`;
}

export function toAccess(name: string): string {
  const isIdentifierName = /^[A-Za-z_]\w*$/.test(name) && !/^(true|false|null|undefined)$/.test(name);
  return isIdentifierName ? `.${name}` : `['${name.replace(/['\\]/g, "\\$&")}']`;
}
