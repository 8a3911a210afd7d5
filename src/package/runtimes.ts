// What each runtime of a plugin manifest can run.
import { UNKNOWN } from "../model/shapes/shape.js";
import type { Auth, McpRuntime, Runtime } from "../model/types.js";
import { asArray, asObject, asString, isJsonObject, type JsonObject } from "../platform/json.js";
import { derived, originOf, placed, placeMember, placeOf, type Place } from "../source/place.js";
import { Document } from "./files/document.js";
import { PackageReader } from "./files/reader.js";
import type { Backing } from "./function.js";
import { claimsOf } from "./manifests.js";
import { Api } from "./openapi/api.js";
import { textIn, UNKNOWN_TEXT } from "./values.js";

export interface WrittenRuntime {
  json: JsonObject;
  /** Absent if its type is unknown. */
  runtime?: Runtime;
  auth: Auth;
  claims(name: string): boolean;
  /** Its operations or tools by name, where those are known. */
  offers?: Map<string, { at: Place; read(): Backing }>;
  /** What messages call the place where those are listed. */
  file?: string;
}

export function readRuntime(reader: PackageReader, plugin: Document, json: JsonObject): WrittenRuntime {
  const spec = asObject(json.spec) ?? placed<JsonObject>({}, placeOf(json));
  const written = { json, auth: readRuntimeAuth(json), claims: claimsOf(json) };
  const outputTemplate = asString(json.output_template);
  const origins = { outputTemplate: originOf(json, "output_template") };
  const place = <T extends Runtime>(runtime: T): T => derived({ ...runtime, outputTemplate }, spec, origins);
  if (json.type === "LocalPlugin") {
    const hosts = spec.allowed_host === undefined ? undefined : asArray(spec.allowed_host).map(String);
    const runtime = place({ kind: "local", hosts });
    placeMember(runtime, "hosts", originOf(spec, "allowed_host"));
    return { ...written, runtime };
  }
  if (json.type === "RemoteMCPServer") {
    const runtime = place({ kind: "mcp", url: textIn(spec, "url") });
    placeMember(runtime, "auth", { at: placeOf(written.auth) });
    return { ...written, ...readMcp(reader, plugin, spec, runtime, written.auth) };
  }
  const api = json.type === "OpenApi" ? readApiOf(reader, plugin, spec) : undefined;
  if (!api) {
    reader.isIncomplete = true;
    return written;
  }
  const runtime = place(api.runtime(asString(spec.progress_style)));
  runtime.isInline = runtime.file === plugin.path;
  // Any other is the schema's to report, or a placeholder.
  const isStated = isJsonObject(json.auth) && (json.auth.type ?? "None") === written.auth.type;
  const offers = Array.from(api.operations, ([name, operation]) => {
    const read = (): Backing => api.back(operation, runtime, isStated ? written.auth : undefined);
    return [name, { at: placeOf(operation.node, "operationId"), read }] as const;
  });
  return { ...written, runtime, offers: new Map(offers), file: api.file };
}

function readRuntimeAuth(runtime: JsonObject): Auth {
  const auth = asObject(runtime.auth) ?? placed<JsonObject>({}, placeOf(runtime));
  const type =
    (["OAuthPluginVault", "ApiKeyPluginVault"] as const).find((each) => each === auth.type) ?? "None";
  const referenceId = type === "None" ? undefined : (asString(auth.reference_id) ?? "");
  return placed<Auth>({ type, referenceId, scopes: [] }, placeOf(auth, "type"), {
    referenceId: { at: placeOf(auth, "reference_id") },
  });
}

function readApiOf(reader: PackageReader, plugin: Document, spec: JsonObject): Api | undefined {
  const { api_description: inline, url } = spec;
  if (typeof inline === "string" && inline !== "") {
    // Escapes shift the text within the string, so all of it has the string's place.
    const at = placeOf(spec, "api_description");
    const file = { path: `${plugin.file.path} (api_description)`, text: inline };
    return Api.read(
      reader,
      reader.parse({ path: plugin.path, at }, file, "placeholders", () => at),
    );
  }
  if (typeof url === "string" && (/^https?:/i.test(url) || url.startsWith("${{")))
    return void reader.report("description-not-checked", placeOf(spec, "url"), { url });
  if (url === undefined) reader.report("missing-file/description", placeOf(spec), {});
  return Api.open(reader, reader.find(plugin.path, spec, "url", "OpenAPI description"));
}

function readMcp(
  reader: PackageReader,
  plugin: Document,
  spec: JsonObject,
  runtime: McpRuntime,
  auth: Auth,
): Partial<WrittenRuntime> {
  const described = asObject(spec.mcp_tool_description ?? spec["x-mcp_tool_description"]);
  if (!described) {
    if (asArray(plugin.root.functions).length === 0) runtime.dynamic = { auth };
    return { runtime };
  }
  if (described.file !== undefined && described.tools !== undefined)
    reader.report("mcp-tools-conflict/both", placeOf(described, "tools"), {});
  const list =
    described.file === undefined
      ? described
      : reader.document(reader.find(plugin.path, described, "file", "tool list"), "none")?.root;
  if (!list) return { runtime };
  if (!Array.isArray(list.tools) || !list.tools.every(isJsonObject)) {
    reader.report("invalid-mcp-tool/file", placeOf(list, "tools"), {});
    return { runtime };
  }
  runtime.savedTools = list.tools;
  const names = new Set<unknown>();
  const offers = list.tools.map((tool) => {
    if (names.size === names.add(tool.name).size)
      reader.report("duplicate-function-name", placeOf(tool, "name"), { name: String(tool.name) });
    if (typeof tool.description !== "string")
      reader.report("invalid-mcp-tool", placeOf(tool), { member: "description" });
    const read = (): Backing => ({
      runtime,
      auth,
      tool,
      description: asString(tool.description) ?? UNKNOWN_TEXT,
      response: UNKNOWN,
    });
    return [String(tool.name), { at: placeOf(tool, "name"), read }] as const;
  });
  return { runtime, offers: new Map(offers), file: asString(described.file) ?? "mcp_tool_description" };
}
