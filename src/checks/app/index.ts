import type { Report } from "../../diagnostics/report.js";
import { withWorkers } from "../../model/contents.js";
import type { Agent, AppPackage, Project } from "../../model/types.js";
import { asArray, asObject, asString, type JsonObject } from "../../platform/json.js";
import { TEXT_LIMITS } from "../../platform/limits.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { knownLength, matches, repeats } from "../forms.js";
import { checkIcon } from "./icons.js";

/** Teams fills these in with the tenant's own hosts. */
const SHAREPOINT_DOMAIN = /^\{(team|my)SiteDomain\}$/i;

export function checkApps({ packages }: Project, report: Report): void {
  for (const appPackage of repeats(packages, ({ app }) => asString(app.manifest.id)?.toLowerCase())) {
    report("duplicate-app-id", placeOf(appPackage), { id: String(appPackage.app.manifest.id) });
  }
  for (const appPackage of packages) {
    const { manifest, icons } = appPackage.app;
    const { version, manifestVersion } = manifest;
    if (manifestVersion !== appPackage.app.version && !appPackage.written)
      report("invalid-app-manifest/version", placeOf(manifest, "manifestVersion"), {
        version: JSON.stringify(manifestVersion),
      });
    if (typeof version === "string" && !matches(version, /(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}/)) {
      report("invalid-app-version", placeOf(manifest, "version"), { version });
    }
    const domains = asArray(manifest.validDomains);
    for (const [index, domain] of domains.entries()) {
      if (
        typeof domain === "string" &&
        !SHAREPOINT_DOMAIN.test(domain) &&
        !matches(domain, /(?:\*\.)*[\p{L}\d_-]+(?:\.[\p{L}\d_-]+)*(?::\d+)?/u)
      ) {
        report("invalid-valid-domain", placeOf(domains, index), { domain });
      }
    }
    for (const icon of icons) checkIcon(icon, report);
    checkWorkerApps(appPackage, packages, report);
    if (appPackage.written) checkSuffix(manifest, report);
  }
}

function checkSuffix(manifest: JsonObject, report: Report): void {
  const name = asObject(manifest.name) ?? {};
  const text = asString(name.short) ?? "";
  const values = { length: knownLength(text), limit: TEXT_LIMITS["name.short"] };
  if (placeholdersIn(text).includes("APP_NAME_SUFFIX") && values.length + "dev".length > values.limit)
    report("no-room-for-suffix", placeOf(name, "short"), values);
}

/** What an agent relies on in its app's manifest, and that we cannot merge into another app's. */
function checkWorkerApps({ agent, app }: AppPackage, packages: readonly AppPackage[], report: Report): void {
  if (!agent) return;
  const workers = new Set<Agent | undefined>(withWorkers(agent).slice(1));
  for (const worker of packages.filter((each) => workers.has(each.agent))) {
    const { manifest } = worker.app;
    const keys = [
      ...(worker.extension?.singleSignOn ? [] : ["webApplicationInfo"]),
      ...(worker.agent?.actions.some(({ runtimes }) => runtimes.some(({ kind }) => kind === "local"))
        ? ["extensions"]
        : []),
    ];
    for (const key of keys.filter((each) => manifest[each] && !app.manifest[each]))
      report("worker-app-member-missing", placeOf(manifest, key), { key, agent: agent.facts.name });
  }
}
