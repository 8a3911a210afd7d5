// Fills a card's template with one result, through Microsoft's own templating library.
import { GlobalSettings, Template } from "adaptivecards-templating";
import { asObject, forEachString, setMember, type Json, type JsonObject } from "../../platform/json.js";
import { PLACEHOLDER } from "../../platform/tokens.js";
import { note, problem, type Finding } from "./findings.js";

/** The library gives the same warning for a condition that is false and for one that it cannot read. */
const FALSE_CONDITION = /^WARN: Unable to parse the Adaptive Expression (.*)\. The \$when/s;

const templates = new WeakMap<JsonObject, Template>();

interface Attempt {
  card?: JsonObject;
  /** The paths that found nothing. */
  missing: string[];
  warnings: string[];
  failure?: string;
}

/** `undefined` when the template gives nothing; `findings` then says why. */
export function expand(template: JsonObject, item: Json, findings: Finding[]): JsonObject | undefined {
  const asGiven = attempt(template, item);
  // The library is silent on a null, or fails on it. Without the nulls, it names their paths.
  const bare: Json = JSON.parse(JSON.stringify(item), (key, value) =>
    key === "" ? value : (value ?? undefined),
  );
  const withoutNulls = JSON.stringify(bare) === JSON.stringify(item) ? asGiven : attempt(template, bare);
  const { card, missing, warnings, failure } = asGiven.failure === undefined ? asGiven : withoutNulls;

  for (const path of missing) findings.push(problem(`\${${path}}`, "found nothing in the card's data"));
  for (const path of withoutNulls.missing.filter((each) => !missing.includes(each)))
    findings.push(note(`\${${path}}`, "is null"));
  findings.push(...warnings.map(explainWarning));
  if (failure !== undefined)
    findings.push(findFailure(template, bare) ?? problem(undefined, `The card cannot be filled: ${failure}`));
  else if (!card)
    findings.push(problem(undefined, "The template gives no single card: see the $when or $data at its top"));
  return card;
}

function attempt(template: JsonObject, item: Json): Attempt {
  const missing: string[] = [];
  GlobalSettings.getUndefinedFieldValueSubstitutionString = (path) => void missing.push(path);
  try {
    const prepared = templates.get(template) ?? new Template(withoutPlaceholders(template));
    templates.set(template, prepared);
    // The result shares objects with the data, and may hold members that no JSON has.
    const card = asObject(JSON.parse(JSON.stringify(prepared.expand({ $root: item }) ?? null)));
    return { card, missing, warnings: prepared.getLastTemplateExpansionWarnings() };
  } catch (error) {
    return { missing, warnings: [], failure: reasonOf(error) };
  }
}

function explainWarning(warning: string): Finding {
  const condition = FALSE_CONDITION.exec(warning)?.[1];
  return condition === undefined
    ? problem(undefined, warning.replace(/^WARN: |\.$/g, ""))
    : note(`$when: ${condition}`, "is not true, so its element is left out");
}

/** The library's error does not say which text it met, so each is tried alone. */
function findFailure(template: JsonObject, item: Json): Finding | undefined {
  let failure: Finding | undefined;
  GlobalSettings.getUndefinedFieldValueSubstitutionString = undefined;
  // Below a `$data`, a text has other data than the result.
  const hasScopes = JSON.stringify(template).includes('"$data":');
  forEachString(withoutPlaceholders(template), (text, _, key) => {
    try {
      const alone = new Template({ [key === "$when" ? key : "text"]: text });
      if (!hasScopes) alone.expand({ $root: item });
    } catch (error) {
      failure ??= problem(text, `fails, so there is no card: ${reasonOf(error)}`);
    }
  });
  return failure;
}

export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}

/** A `${{NAME}}` is filled before the upload, and the library would take it for a malformed binding. */
function withoutPlaceholders(template: JsonObject): JsonObject {
  const copy = structuredClone(template);
  forEachString(copy, (text, holder, key) => setMember(holder, key, text.replace(PLACEHOLDER, "‹$1›")));
  return copy;
}
