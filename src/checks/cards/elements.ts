// What a card is made of, apart from its bindings.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { asObject, asString, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { isAtLeast, type Version } from "../../platform/versions.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";

export const CARD_VERSION = "1.5";

/** `plugin` is the version of the manifest that holds the card. A message extension's card, for Teams, has none. */
export function checkElements(card: JsonObject, plugin: Version<"plugin"> | undefined, report: Report): void {
  const at = (holder: JsonObject, key: string): Place => findPlace(holder, key) ?? placeOf(card);
  const version = typeof card.version === "string" ? card.version : "";
  const fixes = version ? fixesTo(CARD_VERSION, at(card, "version"), version) : [];
  const age = compareVersion(version, CARD_VERSION);
  if (age === undefined && !isFilledLater(version))
    report("card-version/missing", at(card, "version"), {}, fixes);
  if (age !== undefined && age > 0) report("card-version", at(card, "version"), { version }, fixes);
  if (!plugin) return;

  const needsNewerCard = new Set<string>();
  const elements = elementsIn(card);
  const fallbacks = new Set(elements.flatMap(({ fallback }) => elementsIn(fallback)));
  for (const element of elements) {
    const { type } = element;
    const feature = unsupportedFeature(element);
    if (feature) report("unsupported-card-action", at(element, "type"), { feature });
    // As a fallback it is the usual stand-in for Action.Execute, which Copilot has.
    else if (needsBot(element) && !fallbacks.has(element))
      report("unsupported-card-action/submit", at(element, "type"), {});
    if (type !== "Action.Execute" && type !== "Action.OpenUrlDialog") continue;
    if (age !== undefined && age < 0) needsNewerCard.add(type);
    if (type === "Action.OpenUrlDialog" && !isAtLeast("plugin", plugin, "v2.3"))
      report("card-action-version/plugin", at(element, "type"), { version: plugin });
  }
  if (needsNewerCard.size > 0)
    report(
      "card-action-version",
      at(card, "version"),
      { actions: [...needsNewerCard].join(" and "), version },
      fixes,
    );
}

/** Below zero for a version before the other, and `undefined` for what is no version. */
export function compareVersion(version: string, other: string): number | undefined {
  const [, major, minor] = /^(\d+)\.(\d+)(?:\.\d+)?$/.exec(version) ?? [];
  const [otherMajor = 0, otherMinor = 0] = other.split(".").map(Number);
  return major === undefined ? undefined : Number(major) - otherMajor || Number(minor) - otherMinor;
}

/** Whether a binding, a placeholder, an included file or a translation has yet to give the text. */
export function isFilledLater(text: string): boolean {
  return /\$[{[]|^\[\[\w+\]\]$/.test(text);
}

/** One that posts a message in the user's name may reach the agent: no source says that it does not. */
function needsBot({ type, data }: JsonObject): boolean {
  const kind = asString(asObject(asObject(data)?.msteams)?.type) ?? "";
  return type === "Action.Submit" && !/^(im|message)Back$/i.test(kind);
}

function unsupportedFeature({ type, data }: JsonObject): string | undefined {
  if (type === "Action.ToggleVisibility") return type;
  const teams = type === "Action.Submit" ? asObject(asObject(data)?.msteams) : undefined;
  if (teams?.type === "task/fetch") return "task modules";
  return asObject(teams?.value)?.type === "tab/tabInfoAction" ? "stage views" : undefined;
}

/** Every object in a card, apart from the data that it holds or sends. */
export function elementsIn(value: Json | undefined): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap(elementsIn);
  if (!isJsonObject(value)) return [];
  const { data, $data, ...members } = value;
  return [value, ...Object.values(members).flatMap(elementsIn)];
}
