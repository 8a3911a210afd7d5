// What the app's schema does not say of connectors, and a package that has no agent.
import type { Report } from "../../diagnostics/report.js";
import { connectorsIn, type ConnectorEntry } from "../../model/connectors.js";
import { callsOf } from "../../model/sign-in.js";
import type { Connector, Project } from "../../model/types.js";
import { asObject, asString } from "../../platform/json.js";
import { COUNT_LIMITS } from "../../platform/limits.js";
import { placeOf } from "../../source/place.js";
import { isNoReference } from "../action/auth.js";
import { checkReachable } from "../action/servers.js";
import { checkCount, isHttpsUrl, repeats } from "../forms.js";

export function checkConnectors({ packages, isIncomplete }: Project, report: Report): void {
  for (const { app, plugin, extension, skills, connectors } of packages) {
    const entries = connectorsIn(app.manifest);
    for (const { entry } of repeats(entries, ({ entry: { id } }) => asString(id)))
      report("invalid-connector", placeOf(entry, "id"), { id: String(entry.id) });
    checkCount(
      report,
      entries.map(({ entry }) => entry),
      COUNT_LIMITS.connectors,
      "connectors",
    );
    for (const each of entries) {
      const connector = connectors.find(({ entry }) => entry === each.entry);
      if (connector) checkDeclared(connector, report);
      else checkWritten(each, report);
      if (each.authorization?.type === "ApiKeyPluginVault")
        report("connector-api-key", placeOf(each.authorization, "type"), {});
    }
    if (plugin && !extension && !isIncomplete && skills.length + entries.length === 0)
      report("empty-plugin", placeOf(plugin), {});
  }
}

function checkWritten({ entry, server, authorization }: ConnectorEntry, report: Report): void {
  const id = asString(authorization?.referenceId);
  const sources = Object.keys(asObject(entry.toolSource) ?? {});
  if (sources.length !== 1)
    report("invalid-connector/source", placeOf(entry, "toolSource"), { count: sources.length });
  if (authorization?.type === "None" && authorization.referenceId !== undefined)
    report("invalid-connector/reference", placeOf(authorization, "referenceId"), {});
  else if (authorization && id !== undefined && isNoReference(id))
    report("missing-auth-reference", placeOf(authorization, "referenceId"), { id });
  const url = asString(server?.mcpServerUrl);
  if (!server || url === undefined) return;
  const at = placeOf(server, "mcpServerUrl");
  if (isHttpsUrl(url)) checkReachable(url, at, report);
  else report("invalid-mcp-url", at, { url });
}

function checkDeclared(connector: Connector, report: Report): void {
  const { api, unlisted } = connector;
  const [first, ...others] = callsOf(api);
  const at = placeOf(connector);
  const odd = others.find(({ auth }) => auth.referenceId !== first?.auth.referenceId);
  if (odd) report("invalid-connector/auth", placeOf(odd.auth), { id: api.id });
  if (!first) report("invalid-connector/empty", at, { id: api.id });
  else if (unlisted.length > 0)
    report("connector-not-limited", at, { id: api.id, tools: unlisted.join(", ") });
}
