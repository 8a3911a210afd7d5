// What an organisation's app catalog refuses in an app manifest, and no schema says.
import type { Report } from "../../diagnostics/report.js";
import type { Project } from "../../model/types.js";
import { asObject, asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { placeOf } from "../../source/place.js";
import { isBlank, repeats } from "../forms.js";

/** Teams makes these tabs itself. A manifest lists them only to put them in order. */
const RESERVED_TABS = ["conversations", "about"];

export function checkCatalogRules({ packages }: Project, report: Report): void {
  for (const { manifest } of packages.map(({ app }) => app)) {
    const version = asString(manifest.version) ?? "";
    if (/^0(\.(0|[1-9]\d*|\$\{\{[^}]*\}\})){2}$/.test(version))
      report("app-version-below-one", placeOf(manifest, "version"), { version });
    checkDeveloper(asObject(manifest.developer) ?? {}, report);
    checkEntries(manifest, report);
  }
}

function checkDeveloper(developer: JsonObject, report: Report): void {
  if (typeof developer.name === "string" && isBlank(developer.name))
    report("developer-refused/name", placeOf(developer, "name"), {});
  for (const key of ["websiteUrl", "privacyUrl", "termsOfUseUrl"]) {
    const url = asString(developer[key]) ?? "";
    if (/^http:\/\//i.test(url)) report("developer-refused", placeOf(developer, key), { key, url });
  }
}

function checkEntries({ staticTabs, activities, dashboardCards }: JsonObject, report: Report): void {
  for (const tab of objectsIn(staticTabs)) {
    const id = asString(tab.entityId) ?? "";
    if (RESERVED_TABS.includes(id) && tab.name !== undefined)
      report("app-entry-refused/tab", placeOf(tab, "name"), { id });
  }
  const types = objectsIn(asObject(activities)?.activityTypes);
  for (const entry of types.filter(({ type }) => type === "systemDefault"))
    report("app-entry-refused/activity", placeOf(entry, "type"), {});
  for (const entry of repeats(types, ({ type }) => asString(type)))
    report("app-entry-refused", placeOf(entry, "type"), { kind: "activity type", id: String(entry.type) });
  const cards = objectsIn(dashboardCards);
  for (const card of repeats(cards, ({ id }) => asString(id)?.toLowerCase()))
    report("app-entry-refused", placeOf(card, "id"), { kind: "dashboard card", id: String(card.id) });
  for (const icon of cards.map((card) => asObject(card.icon)))
    if (icon?.iconUrl && icon.officeUIFabricIconName)
      report("app-entry-refused/icon", placeOf(icon, "officeUIFabricIconName"), {});
}
