import type { Report } from "../../diagnostics/report.js";
import { addressesOf, apisOf } from "../../model/contents.js";
import { callsOf, codeFlowOf, isUsable } from "../../model/sign-in.js";
import type { Auth, Project, Runtime } from "../../model/types.js";
import { asString } from "../../platform/json.js";
import { findPlace, placeOf } from "../../source/place.js";
import { isHttpsUrl } from "../forms.js";
import { checkReachable } from "./servers.js";

export function checkAuth(project: Project, report: Report): void {
  const firstUses = new Map<string, string>();
  for (const action of apisOf(project)) {
    for (const { runtime, auth } of callsOf(action)) {
      checkOffered(auth, report);
      if (auth.type === "None") continue;
      const server = serverOf(runtime);
      const { referenceId: id = "", scheme } = auth;
      const name = scheme?.name ?? "";
      if (runtime.kind === "local") {
        report("addin-auth-ignored", placeOf(auth), { name });
        continue;
      }
      checkOAuthUrls(auth, report);
      const first = firstUses.get(id);
      if (isNoReference(id)) report("missing-auth-reference", placeOf(auth, "referenceId"), { id });
      else if (server === undefined) continue;
      else if (!first) firstUses.set(id, server);
      else if (first !== server)
        report("shared-auth-registration", placeOf(auth), { id, server, other: first });
    }
  }
}

/** Kiota's own `{NAME}` form is filled by nothing. */
export function isNoReference(id: string): boolean {
  return /^\s*(\{.*\})?\s*$/.test(id);
}

function checkOffered(auth: Auth, report: Report): void {
  const { offered = [] } = auth;
  const [scheme, second] = offered.flat();
  if (!scheme) return;
  const { name, definition } = scheme;
  if (second) {
    const schemes = offered.flatMap((all) => all.map((each) => each.name)).join(", ");
    const key = offered.length > 1 ? "multiple-auth-schemes" : "multiple-auth-schemes/together";
    return report(key, placeOf(auth), { schemes, first: name });
  }
  if (auth.isDynamicClient || isUsable(scheme)) return;
  const at = placeOf(definition, "flows");
  const flows = Object.keys(definition.flows ?? {}).join(" and ");
  if (definition.type === "oauth2")
    report(flows ? "unsupported-oauth-flow" : "unsupported-oauth-flow/none", at, { name, flows });
  else if (definition.type === "apiKey") report("unsupported-auth-scheme/cookie", at, { name });
  else report("unsupported-auth-scheme", at, { name, kind: String(definition.scheme ?? definition.type) });
}

/** The scheme and host that an action calls, or the placeholder that stands for them. */
function serverOf(runtime: Runtime): string | undefined {
  const [url = ""] = addressesOf(runtime);
  const origin = /^(?:https:\/\/|(?=\$\{\{))[^/?#]+/i.exec(url)?.[0];
  return origin?.includes("${{") ? origin : origin?.toLowerCase().replace(/:443$/, "");
}

function checkOAuthUrls(auth: Auth, report: Report): void {
  const flow = codeFlowOf(auth.scheme?.definition);
  for (const key of flow ? ["authorizationUrl", "tokenUrl", "refreshUrl"] : []) {
    const url = asString(flow?.[key]) ?? "";
    if (key === "refreshUrl" && url === "") continue;
    const standIn = /<[^<>]*>|(?<!\{)\{[^{}]*\}(?!\})/.exec(url)?.[0];
    const at = findPlace(flow ?? {}, key) ?? placeOf(auth, "scheme");
    if (standIn) report("invalid-oauth-url/stand-in", at, { key, standIn });
    else if (!isHttpsUrl(url)) report("invalid-oauth-url", at, { key, url });
    // The user's own browser opens the other one.
    else if (key !== "authorizationUrl") checkReachable(url, at, report);
  }
}
