// Reports what is wrong with the texts of a card or a preview.
import { fixesTo, stringFix, type StringEdit } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import type { ExpressionFault, Span } from "../../model/cards/expression.js";
import { toExpression } from "../../model/cards/generated.js";
import { alternativesOf } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { groupBy } from "../../permissions/collections.js";
import { objectsWithin, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { findPlace, placeOf } from "../../source/place.js";
import { resolveCard, type CardText, type UnknownName } from "./bindings.js";
import { advise, describeShapes, lacks, MOST_QUOTED, quote } from "./wording.js";

/** `reported` holds what has been said of the same result's citation, as `lacks` words it. */
export function checkTemplates(
  cards: readonly JsonObject[],
  item: readonly Shape[],
  reported: ReadonlySet<string>,
  report: Report,
): void {
  const texts = cards.flatMap((card) => resolveCard(card, item));

  for (const text of texts) {
    if (text.fault) reportFault(text, text.fault, report);
    else if (text.key === "$when") checkCondition(text, report);
    else checkPortability(text, report);
  }
  for (const card of cards) checkPlainConditions(card, report);
  // A name that is wrong in several places is one mistake, and its fix changes them all.
  const uses = texts.flatMap((text) => text.unknowns.map((unknown) => ({ text, unknown })));
  for (const [reason, all] of groupBy(uses, ({ unknown }) => lacks(unknown.within, unknown.name))) {
    if (reported.has(reason)) continue;
    const [first] = all;
    const { name, within, meant, binding } = first.unknown;
    const source = quote(first.text.text.slice(binding.pos, binding.end));
    const edits = [...groupBy(all, ({ text }) => text)].flatMap(([text, own]) => toEdits(text, own));
    const fixes = [meant && stringFix(meant.name, edits)];
    const values = { binding: source, name, reason, advice: advise(meant?.name, within) };
    if (name === "$index") report("card-unknown-field/index", first.text.at, values);
    else if (within.length === 0) report("card-unknown-field/name", first.text.at, values, fixes);
    else report("card-unknown-field", first.text.at, values, fixes);
  }
}

function toEdits({ text, at }: CardText, uses: readonly { unknown: UnknownName }[]): StringEdit[] {
  return [...groupBy(uses, ({ unknown }) => unknown.binding)].map(([{ pos, end }, own]) => {
    let to = text.slice(pos, end);
    for (const { span, meant } of own.map(({ unknown }) => unknown).sort((a, b) => b.span.pos - a.span.pos))
      if (meant) to = splice(to, span, meant.replacement, pos);
    return { at, from: text.slice(pos, end), to };
  });
}

function splice(text: string, { pos, end }: Span, replacement: string, offset: number): string {
  return text.slice(0, pos - offset) + replacement + text.slice(end - offset);
}

function reportFault({ text, at }: CardText, fault: ExpressionFault, report: Report): void {
  const { reason, span, replacement, binding } = fault;
  const from = text.slice(binding, text.indexOf("}", span.pos) + 1 || undefined);
  // A name with a space or an accent needs quotes.
  const name = /^\$\{ *(\p{L}[\p{L}\p{M}\d_ ]*?) *\}$/u.exec(from.slice(0, MOST_QUOTED))?.[1];
  const to =
    replacement !== undefined
      ? splice(from, span, replacement, binding)
      : name !== undefined
        ? `\${${toExpression([name])}}`
        : /^\$\{[\w.]+$/.test(from)
          ? `${from}}`
          : undefined;
  report(
    "invalid-card-expression",
    at,
    { binding: quote(from), reason, advice: advise(to && quote(to)) },
    fixesTo(to, at, from),
  );
}

/** The engine drops an element unless its `$when` is one binding that gives the boolean `true`. */
function checkCondition({ text, at, value, bindings }: CardText, report: Report): void {
  if (text === "" || hasPlaceholder(text)) return;
  const alternatives = alternativesOf(value ?? []);
  if (alternatives.some(({ kind }) => kind === "boolean" || kind === "unknown")) return;
  if (value) {
    // A count is never null.
    const isCounted = bindings[0]?.expression.kind === "call" && alternatives[0]?.kind === "number";
    const to = `${text.slice(0, -1).trimEnd()} ${isCounted ? "> 0" : "!= null"}}`;
    const values = { condition: quote(text), type: describeShapes(value), advice: advise(quote(to)) };
    report("invalid-card-condition", at, values, fixesTo(to, at, text));
  } else {
    // `${count} > 0` has its closing brace too early.
    const inner = bindings.reduceRight(
      (changed, binding) => splice(changed, binding, text.slice(binding.pos + 2, binding.end - 1), 0),
      text,
    );
    const to = `\${${inner.trim()}}`;
    const values = { condition: quote(text), type: "a string", advice: advise(quote(to)) };
    report("invalid-card-condition", at, values, fixesTo(to, at, text));
  }
}

/** The JavaScript engine even drops an element for a plain `true`, and keeps it for `false`. */
function checkPlainConditions(card: JsonObject, report: Report): void {
  for (const element of objectsWithin(card)) {
    const { $when: condition = null } = element;
    if (condition === null || typeof condition === "string") continue;
    const at = findPlace(element, "$when") ?? placeOf(card);
    report("invalid-card-condition/plain", at, { condition: quote(JSON.stringify(condition)) });
  }
}

/** The JavaScript engine reads a whole text as one backtick string, in which a binding stays on its line. */
function checkPortability({ text, at, bindings }: CardText, report: Report): void {
  if (bindings.length === 0 || !/[`\r\n]/.test(text)) return;
  const unquoted = bindings.map(({ pos, end }) => text.slice(pos, end).replace(/'[^']*'|"[^"]*"/g, ""));
  const between = [0, ...bindings.map(({ end }) => end)].map((end, index) =>
    text.slice(end, bindings[index]?.pos),
  );
  if ([...unquoted, ...between].some((part) => /(?<!\\)`/.test(part))) report("unportable-card-text", at, {});
  else if (unquoted.some((part) => /[\r\n]/.test(part))) report("unportable-card-text/line", at, {});
}
