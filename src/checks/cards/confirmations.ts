import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { inputShapesOf } from "../../model/shapes/inputs.js";
import { alternativesOf, elementsOf, membersNamed } from "../../model/shapes/lookup.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import type { ActionFunction, LocalizedField } from "../../model/types.js";
import { unescapeTokens, withoutPlaceholders } from "../../platform/tokens.js";
import { placeOf, type Place } from "../../source/place.js";
import { advise, lacks, meantProperty } from "./wording.js";

const PREFIX = "function.parameters.";

/** `{{ name }}` or `{{ name | filter }}`. */
const REFERENCE = /\{\{-?\s*([^\s{}|]+)\s*(?:\|[^{}]*|-)?\}\}/g;

/** `translations` are the localized texts of this function's confirmation. */
export function checkConfirmation(
  target: ActionFunction,
  translations: readonly LocalizedField[],
  report: Report,
): void {
  const { confirmation } = target;
  if (!confirmation) return;
  const texts = [
    ...(["title", "body"] as const).map((key) => ({
      text: confirmation[key] ?? "",
      at: placeOf(confirmation, key),
    })),
    ...translations.flatMap((field) =>
      Array.from(field.texts.values(), (each) => ({ text: each.text, at: placeOf(each, "text") })),
    ),
  ];
  const inputs = parametersOf(target);
  const seen = new Set<string>();
  for (const { text, at } of texts) {
    for (const [token, reference = ""] of unescapeTokens(withoutPlaceholders(text)).matchAll(REFERENCE)) {
      if (!seen.has(reference)) checkReference(target.name, inputs, { token, reference, at }, report);
      seen.add(reference);
    }
  }
}

/** The objects whose members a function takes by name. No source says what Copilot calls a body that is no object. */
export function parametersOf(target: ActionFunction): Shape[] {
  return alternativesOf(inputShapesOf(target)).map((shape) => (shape.kind === "object" ? shape : UNKNOWN));
}

function checkReference(
  name: string,
  inputs: readonly Shape[],
  { token, reference, at }: { token: string; reference: string; at: Place },
  report: Report,
): void {
  const fixTo = (meant: string | undefined): Parameters<Report>[3] =>
    fixesTo(
      meant,
      at,
      token,
      token.replace(reference, () => meant ?? ""),
    );
  const path = reference.replace(/\[['"]([^'"]*)['"]\]/g, ".$1").replace(/\[(\d+)\]/g, ".$1");
  if (!path.startsWith(PREFIX)) {
    const last = path.split(".").at(-1) ?? "";
    const parameter = meantProperty(inputs, last);
    const isAttempt = parameter === last || /^(functions?\.)?(param|arg)\w*\./i.test(path);
    const meant = PREFIX + (parameter ?? last);
    if (isAttempt) report("confirmation-unknown-parameter/form", at, { token, meant }, fixTo(meant));
    return;
  }

  const whole = path.slice(PREFIX.length);
  const names = whole.split(".");
  const miss = membersNamed(inputs, whole).length > 0 ? undefined : findMiss(inputs, names);
  if (!miss) return;
  const { index, within } = miss;
  const missing = names[index] ?? "";
  const better = meantProperty(within, missing);
  // The name of a `@body` parameter is not sent, so its properties stand alone.
  const candidates = [
    better === undefined ? [] : names.with(index, better),
    index === 0 ? names.slice(1) : [],
  ];
  const mended = candidates.find((candidate) => candidate.length > 0 && !findMiss(inputs, candidate));
  const reason = index === 0 ? `"${name}" has no parameter "${missing}"` : lacks(within, missing);
  const values = { token, reason, advice: advise(mended?.join("."), within) };
  report("confirmation-unknown-parameter", at, values, fixTo(mended && PREFIX + mended.join(".")));
}

function findMiss(
  inputs: readonly Shape[],
  names: readonly string[],
): { index: number; within: readonly Shape[] } | undefined {
  let within = inputs;
  for (const [index, name] of names.entries()) {
    // Liquid, whose notation this is, gives every list these three.
    const isOfList = index > 0 && /^(\d+|size|first|last)$/.test(name);
    const found = [...membersNamed(within, name), ...(isOfList ? elementsOf(within) : [])];
    if (found.length === 0) return { index, within };
    within = found;
  }
  return undefined;
}
