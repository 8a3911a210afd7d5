import type { Report } from "../../diagnostics/report.js";
import { toCamelCase } from "../../model/scopes.js";
import type { JsonObject } from "../../platform/json.js";
import { placeOf, type Place } from "../../source/place.js";
import { isAbsoluteUrl } from "../forms.js";

/** What "Copy link" gives. After `/r/` comes the item's own path, and after any other letter a token. */
const SHARING_PREFIX = /^\/:[a-z]+:\/([a-z])(?=\/)/i;

/** The pages that a browser shows an item in. */
const VIEWER = /\/_layouts\/.*|\/Forms\/[^/]+\.aspx$/i;

export function checkSharePointUrl(report: Report, url: string, at: Place): void {
  if (!isAbsoluteUrl(url)) return report("invalid-sharepoint-url", at, { url });
  const { origin, hostname, pathname, searchParams } = new URL(url);
  const sharing = SHARING_PREFIX.exec(pathname);
  if (!sharing && !VIEWER.test(pathname) && hostname !== "1drv.ms") return;

  const named = searchParams.get("id") ?? searchParams.get("RootFolder") ?? "";
  const plain = pathname.replace(SHARING_PREFIX, "");
  const holdsPath = (sharing ? sharing[1] === "r" : hostname !== "1drv.ms") && !/\/_layouts\//i.test(plain);
  const path = named.startsWith("/")
    ? named.split("/").map(encodeURIComponent).join("/")
    : holdsPath && plain.replace(VIEWER, "");
  if (path) report("sharepoint-sharing-link/known", at, { url, path: origin + path });
  else report("sharepoint-sharing-link", at, { url });
}

/** Checks one entry of `items_by_sharepoint_ids`. */
export function checkSharePointIds(report: Report, entry: JsonObject): void {
  const expect = (member: string, needed: string): void => {
    if (!entry[member] || entry[needed] !== undefined) return;
    const values = { key: toCamelCase(member), needed: toCamelCase(needed) };
    report("sharepoint-option-ignored", placeOf(entry, member), values);
  };
  expect("part_type", "part_id");
  expect("search_associated_sites", "site_id");
  // Working agents name an item by its id alone, or with its site. A longer chain must not have a gap.
  if (entry.web_id !== undefined) expect("unique_id", "list_id");
}
