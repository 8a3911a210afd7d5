// Lengths that no schema enforces: the platform takes the package, and may ignore the rest of the text.
import type { MessageValues, Report } from "../../diagnostics/report.js";
import { actionsOf, agentsOf } from "../../model/contents.js";
import { actionFields } from "../../model/text-fields.js";
import type { Project } from "../../model/types.js";
import { forEachString } from "../../platform/json.js";
import { SOFT_TEXT_LIMITS } from "../../platform/limits.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { findPlace, originOf, placeOf, type Place } from "../../source/place.js";
import { knownLength } from "../forms.js";

/** The rule that Microsoft's library has for each text. Two of its names have each other's limit. */
export const LENGTH_RULES = [
  { member: "name_for_human", rule: "name-for-human-should-be-2048-characters-or-less" },
  { member: "description_for_human", rule: "description-for-human-should-be-100-characters-or-less" },
  { member: "description_for_model", rule: "description-for-model-should-be-20-characters-or-less" },
] as const;

type LimitedText = (typeof LENGTH_RULES)[number]["member"];

export function checkSoftLimits(project: Project, report: Report): void {
  for (const { member, rule } of LENGTH_RULES) {
    // A project that asks for the rule by name hears it from the rule, and only once.
    if (project.options.namedRules?.includes(rule)) continue;
    for (const { at, ...values } of findTruncated(project, member)) report("text-truncated", at, values);
  }
  for (const { label, data, at } of textsWithoutLimit(project)) {
    forEachString(data, (text, holder, key) => {
      const limit = SOFT_TEXT_LIMITS.anyString;
      if (text.length <= limit || knownLength(text) <= limit) return;
      report("string-too-long", findPlace(holder, key) ?? at, { label, length: knownLength(text), limit });
    });
  }
}

export function findTruncated(
  project: Project,
  member: LimitedText,
): (MessageValues<"text-truncated"> & { at: Place })[] {
  const limit = SOFT_TEXT_LIMITS[member];
  const localized = project.packages.flatMap(({ localization }) => localization?.fields ?? []);
  const fields = actionsOf(project).flatMap((action) => actionFields(action, ""));
  return fields.flatMap(({ holder, label, text, ...field }) => {
    if (field.member !== member) return [];
    // A title or a doc comment that we fall back on was not written to fit here.
    const origin = localizationKeyOf(text) ? undefined : originOf(holder, member);
    const translations = localized.find(({ field }) => field.holder === holder && field.member === member);
    const others = [...(translations?.texts ?? [])].filter(([, other]) => other.text !== text);
    return [
      ...(origin ? [{ text, at: origin.at, language: "" }] : []),
      ...others.map(([tag, other]) => ({ text: other.text, at: placeOf(other), language: ` in ${tag}` })),
    ]
      .map(({ text, at, language }) => ({ label, limit, length: knownLength(text), language, at }))
      .filter(({ length }) => length > limit);
  });
}

function textsWithoutLimit(project: Project): { label: string; data: unknown; at: Place }[] {
  return [
    ...agentsOf(project).flatMap(({ facts, capabilities }) => [
      { label: "The starter", data: facts.conversation_starters, at: placeOf(facts) },
      { label: "The editorial text", data: facts.editorial_answers, at: placeOf(facts) },
      ...capabilities.map((each) => ({
        label: `A value of ${each.name}`,
        data: each.scope,
        at: placeOf(each),
      })),
    ]),
    ...actionsOf(project).flatMap((action) => [
      { label: "The starter", data: action.starters, at: placeOf(action) },
      ...action.functions.flatMap((each) => [
        {
          label: `The description of "${each.name}"`,
          data: [each.description],
          at: placeOf(each, "description"),
        },
        { label: "The confirmation", data: each.confirmation, at: placeOf(each) },
        {
          label: `An instruction for "${each.name}"`,
          data: [each.reasoning, each.responding],
          at: placeOf(each),
        },
      ]),
    ]),
  ];
}
