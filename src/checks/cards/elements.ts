// What a card is made of, apart from its bindings.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { asObject, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { isAtLeast, type Version } from "../../platform/versions.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";

const CARD_VERSION = "1.5";

/** `plugin` is the version of the manifest that holds the card. A message extension's card, for Teams, has none. */
export function checkElements(card: JsonObject, plugin: Version<"plugin"> | undefined, report: Report): void {
  const at = (holder: JsonObject, key: string): Place => findPlace(holder, key) ?? placeOf(card);
  const version = typeof card.version === "string" ? card.version : "";
  const fixes = version ? fixesTo(CARD_VERSION, at(card, "version"), version) : [];
  const age = compareVersion(version);
  if (age === undefined && !version.includes("${"))
    report("card-version/missing", at(card, "version"), {}, fixes);
  if (age !== undefined && age > 0) report("card-version", at(card, "version"), { version }, fixes);
  if (!plugin) return;

  const needsNewerCard = new Set<string>();
  for (const element of elementsIn(card)) {
    const { type } = element;
    const feature = unsupportedFeature(element);
    if (feature) report("unsupported-card-action", at(element, "type"), { feature });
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

/** Below zero for a version before 1.5, and `undefined` for what is no version. */
function compareVersion(version: string): number | undefined {
  const [, major, minor] = /^(\d+)\.(\d+)(?:\.\d+)?$/.exec(version) ?? [];
  return major === undefined ? undefined : Number(major) - 1 || Number(minor) - 5;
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
