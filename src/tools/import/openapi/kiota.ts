// What Kiota's extensions and defaults give a plugin. Its stand-in address and stock card are not taken.
import { singleLine, toWords } from "../../../model/text.js";
import { readForeign } from "../../../package/files/tokens.js";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import { asObject, asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import { shorten, SOFT_TEXT_LIMITS } from "../../../platform/limits.js";
import { CITATION_KEYS } from "../../../platform/manifests.js";
import { hasPlaceholder } from "../../../platform/tokens.js";
import { InputError } from "../../../source/input-error.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { nameApart, withMark } from "../names.js";
import type { Notes } from "../notes.js";

const LEGAL_NAME = /^\w+$/;

export function readFacts({ root }: Description, fallbackTitle: string, notes: Notes): JsonObject {
  const info = asObject(root.info) ?? {};
  const title = singleLine(String(info.title ?? "")) || fallbackTitle;
  const description = asString(info.description)?.trim() || `Description for ${title}`;
  const checked = (value: unknown, form: RegExp, label: string): string | undefined => {
    if (typeof value === "string" && (hasPlaceholder(value) || (form.test(value) && !value.includes("${{"))))
      return value;
    if (value) notes.addMinor(`The ${label} ${JSON.stringify(value)} is no valid address, and is left out.`);
    return undefined;
  };
  const address = (value: unknown, label: string): string | undefined =>
    checked(value, /^https?:\/\/\S+$/i, label);
  return {
    name_for_human: title,
    description_for_human: shorten(singleLine(description), SOFT_TEXT_LIMITS.description_for_human),
    description_for_model:
      asString(info["x-ai-description"]) || shorten(description, SOFT_TEXT_LIMITS.description_for_model),
    contact_email: checked(asObject(info.contact)?.email, /^[^\s@]+@[^\s@]+\.\w+$/, "contact"),
    logo_url: address(asObject(info["x-logo"])?.url, "logo"),
    legal_info_url: address(info["x-legal-info-url"], "legal information"),
    privacy_policy_url: address(info["x-privacy-policy-url"], "privacy policy"),
  };
}

/** A legal and unique function name for each operation, whatever their order. A legal operationId stays, unless it is repeated. */
export function nameOperations(operations: readonly Operation[], notes: Notes): Map<Operation, string> {
  const idOf = ({ node }: Operation): string => String(node.operationId ?? "");
  const hasId = (operation: Operation, name: string): boolean => idOf(operation) === name;
  const withRoutes = nameApart(
    operations,
    (each) => (LEGAL_NAME.test(idOf(each)) ? idOf(each) : toLegalName(idOf(each)) || nameFromRoute(each)),
    hasId,
    (each, name) =>
      name === nameFromRoute(each) ? withMark(name, labelOf(each)) : `${name}_${nameFromRoute(each)}`,
  );
  const names = nameApart(
    operations,
    (each) => withRoutes.get(each) ?? "",
    hasId,
    (each, name) => withMark(name, labelOf(each)),
  );
  return new Map(
    operations.map((operation) => {
      const name = names.get(operation) ?? "";
      if (!hasId(operation, name)) {
        const place = `${idOf(operation) || labelOf(operation)} is ${name}`;
        notes.addMinor("A missing, repeated or illegal operationId has a new name", place);
      }
      return [operation, name];
    }),
  );
}

function toLegalName(text: string): string {
  const name = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\W+/g, "_")
    .replace(/^_+|_+$/g, "");
  return /[A-Za-z]/.test(name) ? name : "";
}

/** `GET /users/{id}` as `users_item_get`. */
function nameFromRoute({ path, method }: Operation): string {
  return toLegalName(`${path.replace(/\{[^}]*\}/g, "/item/").toLowerCase()}/${method}`);
}

/** The function's entry in a plugin manifest. */
export function readEntry(
  description: Description,
  operation: Operation,
  name: string,
  notes: Notes,
): JsonObject {
  const { node } = operation;
  const state = (stage: string): JsonObject | undefined => {
    const instructions = node[`x-ai-${stage}-instructions`];
    return instructions ? { instructions: [instructions].flat().map(String) } : undefined;
  };
  const capabilities = { ...asObject(node["x-ai-capabilities"]) };
  const written = asObject(capabilities.response_semantics) ?? fromCardExtension(node);
  const template = asObject(written?.static_template);
  if (written) {
    const card = typeof template?.file === "string" ? readCard(description, template.file, notes) : template;
    capabilities.response_semantics = { ...written, static_template: card };
  }
  return {
    description: describeFunction(operation.node, name, notes),
    states: unlessEmpty({ reasoning: state("reasoning"), responding: state("responding") }),
    capabilities,
  };
}

/** The description, or else the summary. Copilot needs one, so the last resort is the name in words. */
export function describeFunction(holder: JsonObject, name: string, notes: Notes): string {
  const written = [holder.description, holder.summary, holder.title]
    .map(asString)
    .find((text) => /\S/.test(text ?? ""));
  if (written === undefined)
    notes.add(
      "Copilot chooses a function by its description, and these had none: improve the one made from the name",
      name,
    );
  return written ?? `${toWords(name)}.`;
}

function fromCardExtension(operation: JsonObject): JsonObject | undefined {
  const card = asObject(operation["x-ai-adaptive-card"]);
  if (!card) return undefined;
  const paths = CITATION_KEYS.map((key) => [key, asObject(card.properties)?.[key] ?? card[key]]);
  return {
    data_path: card.data_path,
    properties: Object.fromEntries(paths),
    static_template: card.file === undefined ? undefined : { file: card.file },
  };
}

/** Kiota only passes the path on, so a description often comes without the file. */
function readCard({ main }: Description, reference: string, notes: Notes): JsonObject | undefined {
  let path: string;
  try {
    path = main.locate({}, "file", reference, ["appPackage"]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.add(`A card is left out: ${error.reason}`);
    return undefined;
  }
  return readForeign(main.tree, path, SIZE_LIMITS.text).root;
}
