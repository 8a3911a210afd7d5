import type { Model } from "@typespec/compiler";
import type { Report } from "../../diagnostics/report.js";
import { apisOf } from "../../model/contents.js";
import type { Action, Auth, Project } from "../../model/types.js";
import { asObject, asString } from "../../platform/json.js";
import { placeOf, type Place } from "../../source/place.js";
import { isHttpsUrl } from "../forms.js";

export function checkAuth(project: Project, report: Report): void {
  const firstUses = new Map<string, { action: Action; server: string }>();
  for (const action of apisOf(project)) {
    const server = serverOf(action);
    for (const auth of signInsOf(action)) {
      const { referenceId: id = "", scheme } = auth;
      const name = scheme?.name ?? "";
      if (action.runtime.kind === "local") {
        report("addin-auth-ignored", placeOf(auth), { name });
        continue;
      }
      checkOAuthUrls(auth, report);
      const first = firstUses.get(id);
      // Kiota's own `{NAME}` form is filled by nothing.
      if (/^\s*(\{.*\})?\s*$/.test(id))
        report("missing-auth-reference", placeOf(auth, "referenceId"), { id });
      else if (server === undefined) continue;
      else if (!first) firstUses.set(id, { action, server });
      else if (first.server !== server)
        report("shared-auth-registration", placeOf(auth), { id, server, other: first.server });
    }
  }
}

function signInsOf({ runtime, functions }: Action): Auth[] {
  const users = runtime.kind === "mcp" && runtime.dynamic ? [runtime.dynamic] : functions;
  return users.map(({ auth }) => auth).filter(({ type }) => type !== "None");
}

/** The scheme and host that an action calls, or the placeholder that stands for them. */
function serverOf({ runtime }: Action): string | undefined {
  if (runtime.kind === "local") return undefined;
  const url = runtime.kind === "mcp" ? runtime.url : runtime.servers[0]?.url;
  const origin = /^(?:https:\/\/|(?=\$\{\{))[^/?#]+/i.exec(url ?? "")?.[0];
  return origin?.includes("${{") ? origin : origin?.toLowerCase().replace(/:443$/, "");
}

function checkOAuthUrls(auth: Auth, report: Report): void {
  const flow = asObject(asObject(auth.scheme?.definition.flows)?.authorizationCode);
  for (const key of flow ? ["authorizationUrl", "tokenUrl", "refreshUrl"] : []) {
    const url = asString(flow?.[key]) ?? "";
    if (key === "refreshUrl" && url === "") continue;
    const standIn = /<[^<>]*>|(?<!\{)\{[^{}]*\}(?!\})/.exec(url)?.[0];
    const at = placeInFlow(placeOf(auth, "scheme"), key) ?? placeOf(auth, "scheme");
    if (standIn) report("invalid-oauth-url/stand-in", at, { key, standIn });
    else if (!isHttpsUrl(url)) report("invalid-oauth-url", at, { key, url });
  }
}

/** `scheme` is the scheme's model, or the expression that instantiates it in `@useAuth`. */
function placeInFlow(scheme: Place, key: string): Place | undefined {
  const flows =
    "kind" in scheme && scheme.kind === "Model" ? scheme.properties.get("flows")?.type : undefined;
  const models = flows?.kind === "Tuple" ? flows.values.filter((flow) => flow.kind === "Model") : [];
  return models.find((flow: Model) => flow.properties.has("authorizationUrl"))?.properties.get(key);
}
