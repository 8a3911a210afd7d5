// The `$schema` of each file that is uploaded as it was written.
import type { Report } from "../../diagnostics/report.js";
import type { Project, WrittenDocument } from "../../model/types.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { agentSchemaUrl, appSchemaUrl, pluginSchemaUrl, toVersion } from "../../platform/versions.js";
import { placeOf } from "../../source/place.js";

export function checkSchemaUrls({ packages }: Project, report: Report): void {
  for (const { app, written } of packages) {
    // A compile writes that of every other file, and adds the manifest's where it is missing.
    const own: WrittenDocument = {
      kind: "app",
      version: String(app.manifest.manifestVersion),
      json: app.manifest,
    };
    for (const document of written ?? [own]) checkSchemaUrl(document, report);
  }
}

function checkSchemaUrl(document: WrittenDocument, report: Report): void {
  const { kind, version, json } = document;
  const [url, wanted] = [json.$schema, schemaUrlOf(document)];
  if (wanted === undefined) return;
  if (url === undefined && (kind === "app" || kind === "language"))
    report("wrong-schema-url/missing", placeOf(json), { wanted });
  if (typeof url !== "string" || hasPlaceholder(url)) return;
  const at = placeOf(json, "$schema");
  const named = /\/v(\d+\.\d+|DevPreview)\//i.exec(url)?.[1];
  // Microsoft's site has each schema under every language too.
  const isPublished = url.replace(/\/[a-z]{2}-[a-z]{2}\//i, "/").toLowerCase() === wanted.toLowerCase();
  if (named !== undefined && named.toLowerCase() !== version.replace(/^v/, "").toLowerCase())
    report(kind === "language" ? "wrong-schema-url/language" : "wrong-schema-url", at, {
      named,
      version,
      wanted,
    });
  else if (kind === "language" && !isPublished) report("wrong-schema-url/other", at, { wanted });
}

function schemaUrlOf({ kind, version }: WrittenDocument): string | undefined {
  const [agent, plugin, app] = [
    toVersion("agent", version),
    toVersion("plugin", version),
    toVersion("app", version),
  ];
  if (kind === "agent") return agent && agentSchemaUrl(agent);
  if (kind === "plugin") return plugin && pluginSchemaUrl(plugin);
  return app && (kind === "app" || kind === "language")
    ? appSchemaUrl(app, kind === "language" ? "Localization" : undefined)
    : undefined;
}
