// An API-based message extension: its description, and each command with its template.
import type { ActionFunction, Auth, MessageExtension, SearchCommand } from "../model/types.js";
import { asObject, asString, objectsIn, type JsonObject } from "../platform/json.js";
import { VERSIONS } from "../platform/versions.js";
import { originOf, placed, placeOf } from "../source/place.js";
import { didYouMean } from "../source/suggest.js";
import { Document } from "./files/document.js";
import type { DocumentReader } from "./files/reader.js";
import { extensionAuthOf } from "./manifests.js";
import { Api } from "./openapi/api.js";
import { textIn, UNKNOWN_TEXT } from "./values.js";

/** What its `authorization` calls each. */
const AUTH_TYPES = {
  None: 'the authType "none"',
  ApiKeyPluginVault: 'the authType "apiSecretServiceAuth"',
  OAuthPluginVault: 'the authType "oAuth2.0"',
};

export function readApiExtension(
  reader: DocumentReader,
  manifest: Pick<Document, "root" | "path">,
  written: JsonObject,
): MessageExtension | undefined {
  const { report } = reader;
  const at = placeOf(written);
  if (written.apiSpecificationFile === undefined)
    report("missing-file/member", at, { key: "apiSpecificationFile" });
  const api = Api.open(
    reader,
    reader.find(manifest.path, written, "apiSpecificationFile", "OpenAPI description"),
  );
  if (!api) return undefined;
  const runtime = placed(api.runtime(undefined), at);
  const authorization = asObject(written.authorization) ?? placed<JsonObject>({}, at);
  const { vault: type = "None", referenceId = "" } = extensionAuthOf(authorization);
  const auth = placed<Auth>(
    { type, referenceId: type === "None" ? undefined : referenceId, scopes: [] },
    placeOf(authorization, "authType"),
  );
  const info = asObject(manifest.root.webApplicationInfo);
  const singleSignOn =
    authorization.authType === "microsoftEntra"
      ? { clientId: String(info?.id), resource: String(info?.resource) }
      : undefined;

  const entries = objectsIn(written.commands);
  const commands = entries.flatMap((entry) => {
    const name = textIn(entry, "id");
    const operation = api.operations.get(name);
    if (entry.type === "action")
      report("extension-unsupported-operation/action", placeOf(entry, "type"), { name });
    if (!operation)
      report("unbound-function", placeOf(entry, "id"), {
        name,
        file: api.file,
        suggestion: didYouMean(name, api.operations.keys()),
      });
    const template = readTemplate(reader, manifest, entry);
    if (!operation) return [];
    // Single sign-on brings its own token, whatever the description says.
    const isStated = type !== "None" || (authorization.authType ?? "none") === "none";
    const backing = api.back(operation, runtime, isStated ? auth : undefined, AUTH_TYPES);
    const description = backing.description ?? UNKNOWN_TEXT;
    const target = placed<ActionFunction>(
      { parameters: [], ...backing, name, declaredName: name, description },
      placeOf(entry, "id"),
    );
    const command: SearchCommand = {
      function: target,
      entry,
      resultsPath: asString(template?.jsonPath) || undefined,
      layout: asString(template?.responseLayout) ?? "list",
      // The stand-ins keep the checks quiet about what has been reported.
      card: asObject(template?.responseCardTemplate) ?? placed({ type: "AdaptiveCard", version: "1.5" }, at),
      preview: asObject(template?.previewCardTemplate) ?? placed({}, at),
    };
    return [placed(command, placeOf(template ?? entry), { resultsPath: originOf(template, "jsonPath") })];
  });
  if (commands.length === 0 && entries.length > 0) return undefined;

  const facts = placed({ name_for_human: api.file, namespace: "", description_for_human: api.file }, at);
  const functions = commands.map((command) => command.function);
  const action = {
    id: api.file,
    file: api.file,
    version: VERSIONS.plugin.preferred,
    facts,
    starters: [],
    runtimes: [runtime],
    functions,
  };
  return placed({ api: placed(action, at), commands, singleSignOn }, at);
}

function readTemplate(
  reader: DocumentReader,
  { path }: Pick<Document, "path">,
  command: JsonObject,
): JsonObject | undefined {
  const key = "apiResponseRenderingTemplateFile";
  if (command[key] === undefined) reader.report("missing-file/member", placeOf(command), { key });
  const json = reader.document(reader.find(path, command, key, "rendering template"), "all")?.root;
  const version = reader.documents.find(({ kind }) => kind === "app")?.version;
  if (json && version) reader.documents.push({ kind: "template", version, json });
  return json;
}
