// Holds a card's elements and their members against the schema of its version.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { alternativesOf, saysNothing } from "../../model/shapes/lookup.js";
import { withoutNull, type Shape } from "../../model/shapes/shape.js";
import { CARD_TYPES, type ValueRule } from "../../platform/card-schema.js";
import { asString, isJsonObject, objectsWithin, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { isBlank, repeats } from "../forms.js";
import { resolveCard, type CardText } from "./bindings.js";
import { CARD_VERSION, compareVersion, isFilledLater } from "./elements.js";
import { advise, describeShapes, quote } from "./wording.js";

const TEMPLATE_KEYS = ["$data", "$when"];

/** Where a value stands, and what messages call it. */
interface Slot {
  holder: object;
  key: string;
  subject: string;
  /** Whether an element round it says what to show where a host lacks something. */
  hasFallback: boolean;
}

/** `item` is the type of the card's data. In a plugin, `card-action-version` says what `Action.Execute` needs. */
export function checkSchema(
  card: JsonObject,
  item: readonly Shape[],
  isInPlugin: boolean,
  report: Report,
): void {
  const checker = new SchemaChecker(card, resolveCard(card, item), report);
  if (isInPlugin) checker.tooNew.add("Action.Execute");
  checker.checkMembers(card, "AdaptiveCard", false);
  checkInputIds(card, report);
}

function checkInputIds(card: JsonObject, report: Report): void {
  const all = objectsWithin(card);
  const inputs = all.filter(({ type, id }) => asString(type)?.startsWith("Input.") && typeof id === "string");
  // With conditions or fallbacks, two of them may never be shown together.
  const isFixed = all.every((each) => each.$when === undefined && each.fallback === undefined);
  const doubled = repeats(isFixed ? inputs : [], ({ id }) =>
    isFilledLater(String(id)) ? undefined : String(id),
  );
  for (const input of inputs.filter((each) => isBlank(String(each.id)) || doubled.includes(each)))
    report("invalid-card-value/id", findPlace(input, "id") ?? placeOf(card), { id: String(input.id) });
}

class SchemaChecker {
  /** What has been said to need a later version. One change mends all of its uses. */
  readonly tooNew = new Set<string>();

  constructor(
    private readonly card: JsonObject,
    private readonly texts: readonly CardText[],
    private readonly report: Report,
  ) {}

  checkMembers(element: JsonObject, type: string, isCovered: boolean): void {
    const { since, members = {} } = CARD_TYPES.get(type) ?? {};
    const hasFallback = isCovered || element.fallback !== undefined;
    if (!hasFallback) this.#checkAge(type, since, this.#at(element, "type"));

    const absent = new Set(
      [...Object.keys(members), ...TEMPLATE_KEYS].filter((name) => (element[name] ?? null) === null),
    );
    for (const [key, value] of Object.entries(element)) {
      if (value === undefined || value === null || key === "type" || TEMPLATE_KEYS.includes(key)) continue;
      const rule = Object.hasOwn(members, key) ? members[key] : undefined;
      const at = this.#at(element, key);
      if (rule) {
        if (!hasFallback) this.#checkAge(`"${key}"`, rule.since, at);
        this.#checkValue(value, rule, { holder: element, key, subject: `"${key}" of ${type}`, hasFallback });
        continue;
      }
      const meant = closest(key, absent);
      // Members such as `$schema`, `_note` and `comment` are not meant for the host.
      if (meant === undefined && /^([^a-z]|comments?$)/i.test(key)) continue;
      this.report("card-unknown-member", at, { type, key, advice: advise(meant) });
      if (meant !== undefined) absent.delete(meant);
    }
    for (const key of absent)
      if (members[key]?.isRequired) this.report("card-missing-member", this.#at(element), { type, key });
  }

  #checkValue(value: Json, rule: ValueRule, slot: Slot): void {
    if (typeof value === "string" && isFilledLater(value)) return this.#checkBinding(rule, slot);
    if (isJsonObject(value)) {
      if (rule.part) return this.checkMembers(value, rule.part, slot.hasFallback);
      if (rule.types) return this.#checkElement(value, rule, slot);
      // An object that `$data` repeats becomes a list.
      if (rule.list && value.$data !== undefined) return this.#checkValue(value, rule.list, slot);
    }
    if (Array.isArray(value) && rule.list) {
      const subject = `An entry of ${slot.subject}`;
      for (const [index, entry] of value.entries())
        if (entry !== null)
          this.#checkValue(entry, rule.list, { ...slot, holder: value, key: String(index), subject });
      return;
    }

    const at = this.#at(slot.holder, slot.key);
    const text = asString(value);
    const word = rule.words?.find((each) => each.toLowerCase() === text?.toLowerCase());
    if (word !== undefined) {
      if (!slot.hasFallback) this.#checkAge(`The ${slot.key} "${word}"`, rule.wordsSince?.[word], at);
    } else if (!fits(value, rule)) {
      const isBareSize = rule.pixels && /^\d+$/.test(String(value));
      const meant = isBareSize ? `${value}px` : text && closest(text, rule.words ?? []);
      const values = { subject: slot.subject, expected: describeRule(rule), value: describeValue(value) };
      this.report(
        "invalid-card-value",
        at,
        { ...values, advice: advise(meant) },
        fixesTo(meant, at, text ?? ""),
      );
    }
  }

  #checkElement(element: JsonObject, { types = [], implied }: ValueRule, slot: Slot): void {
    const written = element.type ?? implied;
    const at = this.#at(element, "type");
    if (typeof written !== "string") return this.report("card-unknown-element/missing", at, {});
    if (isFilledLater(written)) return;
    if (types.includes(written)) return this.checkMembers(element, written, slot.hasFallback);
    if (CARD_TYPES.has(written))
      return this.report("card-unknown-element/place", at, {
        type: written,
        advice: adviseOnPlace(written, types),
      });

    const meant = closest(written, types) ?? types.find((type) => type.endsWith(`.${written}`));
    // With a fallback, it may well be an element that only some hosts have.
    if (meant === undefined && (slot.hasFallback || element.fallback !== undefined)) return;
    this.report(
      "card-unknown-element",
      at,
      { type: written, advice: advise(meant) },
      fixesTo(meant, at, written),
    );
  }

  /** A text that is one binding keeps the type of its value, and a renderer converts nothing. */
  #checkBinding(rule: ValueRule, { holder, key, subject }: Slot): void {
    const bound = this.texts.find((each) => each.holder === holder && each.key === key);
    const shapes = alternativesOf(bound?.value ?? []);
    if (!bound || shapes.length === 0 || shapes.some((shape) => mayFit(shape, rule))) return;
    const { text, at } = bound;
    const expression = text.slice(2, -1).trim();
    const isList = shapes.every(({ kind }) => kind === "array");
    // `string()` would write 10482 as "10,482".
    const converted = isList ? `join(${expression}, ', ')` : `concat(${expression}, '')`;
    // Either fails the whole card on a null.
    const isNullable = bound.value?.some((shape) => withoutNull(shape) !== shape);
    const asText = `\${${isNullable ? `if(${expression} != null, ${converted}, '')` : converted}}`;
    const isPlain = alternativesOf(
      shapes.map((shape) => (shape.kind === "array" ? shape.items : shape)),
    ).every(({ kind }) => kind !== "object");
    const meant = rule.string && isPlain ? asText : undefined;
    const values = {
      subject,
      expected: describeRule(rule),
      binding: quote(text),
      type: describeShapes(shapes),
    };
    this.report(
      "invalid-card-value/binding",
      at,
      { ...values, advice: advise(meant) },
      fixesTo(meant, at, text),
    );
  }

  #checkAge(feature: string, since: string | undefined, at: Place): void {
    const version = asString(this.card.version) ?? "";
    if (since === undefined || (compareVersion(version, since) ?? 0) >= 0 || this.tooNew.has(feature)) return;
    this.tooNew.add(feature);
    const fixes = fixesTo(CARD_VERSION, this.#at(this.card, "version"), version);
    this.report("card-needs-version", at, { feature, since, version }, fixes);
  }

  #at(holder: object, key?: string): Place {
    return findPlace(holder, key) ?? placeOf(this.card);
  }
}

function fits(value: Json, rule: ValueRule): boolean {
  if (typeof value === "number") return !!rule.number;
  if (typeof value === "boolean") return !!rule.boolean;
  if (typeof value !== "string") return !!rule.object && isJsonObject(value);
  return !!(
    rule.string ||
    (rule.boolean && /^(true|false)$/i.test(value)) ||
    (rule.pixels && /^\d+px$/i.test(value)) ||
    (rule.digits && /^\d+$/.test(value))
  );
}

function mayFit(shape: Shape, rule: ValueRule): boolean {
  if (shape.kind !== "string" && saysNothing(shape)) return true;
  const takesObject = rule.object ?? rule.types ?? rule.part;
  switch (shape.kind) {
    case "integer":
    case "number":
      return !!rule.number;
    case "boolean":
      return !!rule.boolean;
    case "string":
      return !!(rule.string ?? rule.words ?? rule.pixels ?? rule.digits ?? rule.boolean);
    case "object":
      return !!takesObject;
    case "array":
      // Within a list, the engine spreads it.
      return !!(rule.list ?? takesObject);
    default:
      return true;
  }
}

function describeRule(rule: ValueRule): string {
  const kinds = [
    rule.string && "a string",
    rule.number && "a number",
    rule.boolean && "true or false",
    ...(rule.words ?? []).map((word) => `"${word}"`),
    rule.pixels && 'a size such as "400px"',
    (rule.object ?? rule.types ?? rule.part) && "an object",
    rule.list && "a list",
  ].filter(Boolean);
  return [kinds.slice(0, -1).join(", "), kinds.at(-1)].filter(Boolean).join(" or ");
}

function describeValue(value: Json): string {
  if (typeof value !== "object") return quote(JSON.stringify(value));
  return Array.isArray(value) ? "a list" : "an object";
}

function adviseOnPlace(type: string, allowed: readonly string[]): string {
  if (allowed.length === 1) return ` Only ${allowed.join()} can.`;
  const holders = [...CARD_TYPES].flatMap(([name, { members }]) =>
    Object.entries(members).flatMap(([key, { list }]) =>
      list?.part === type || list?.types?.includes(type) ? [`"${key}" of ${name}`] : [],
    ),
  );
  const [first] = type.startsWith("Action.") ? holders.filter((each) => each.endsWith("ActionSet")) : holders;
  return first ? ` Put it in ${first}.` : "";
}
