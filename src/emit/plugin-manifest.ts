import { isDynamic } from "../model/contents.js";
import { connectorToolsFile, pluginFile } from "../model/layout.js";
import { isScalar, withoutNull, type Shape } from "../model/shapes/shape.js";
import type { Action, ActionFunction, Auth, Parameter, Runtime } from "../model/types.js";
import { groupAlike } from "../permissions/collections.js";
import { unlessEmpty, unlessNone } from "../platform/json.js";
import { pluginSchemaUrl } from "../platform/versions.js";
import { jsonFile, type OutputFile } from "./file.js";
import type { WithKeys } from "./localization.js";

export function emitPluginManifest(action: Action, withKeys: WithKeys): OutputFile {
  return jsonFile(pluginFile(action), {
    $schema: pluginSchemaUrl(action.version),
    schema_version: action.version,
    ...withKeys(action.facts),
    functions: action.functions.map((each) => toFunction(each, withKeys)),
    runtimes: action.runtimes.flatMap((runtime) => toRuntimes(runtime, action.functions)),
    capabilities: unlessEmpty({ conversation_starters: unlessNone(action.starters.map(withKeys)) }),
  });
}

function toFunction(target: ActionFunction, withKeys: WithKeys): object {
  const { id, name, description, returns, reasoning, responding, confirmation, semantics, dataHandling } =
    target;
  return {
    id,
    name,
    description,
    // The other runtimes describe their parameters themselves.
    parameters: target.runtime.kind === "local" ? toParameters(target.parameters) : undefined,
    returns,
    states: unlessEmpty({ reasoning, responding }),
    capabilities: unlessEmpty({
      confirmation: confirmation && withKeys(confirmation),
      response_semantics: semantics,
      security_info: dataHandling && { data_handling: dataHandling },
    }),
  };
}

function toParameters(parameters: readonly Parameter[]): object {
  const properties = parameters.map(({ name, shape, description, default: value }) => [
    name,
    { ...toParameterType(shape), description, default: value ?? undefined },
  ]);
  const required = parameters.filter(({ optional }) => !optional).map(({ name }) => name);
  return { type: "object", properties: Object.fromEntries(properties), required: unlessNone(required) };
}

function toParameterType(nullable: Shape): object {
  const shape = withoutNull(nullable);
  if (shape.kind === "array") return { type: "array", items: toParameterType(shape.items) };
  return { type: shape.kind, enum: isScalar(shape) && shape.kind === "string" ? shape.values : undefined };
}

/** A runtime has one auth, so functions that sign in differently get one each. */
function toRuntimes(runtime: Runtime, functions: readonly ActionFunction[]): object[] {
  if (isDynamic(runtime)) return [toRuntime(runtime, runtime.dynamic.auth, [])];
  const own = functions.filter((each) => each.runtime === runtime);
  const groups = groupAlike(own, ({ auth }) => [auth.type, auth.referenceId]);
  return groups.map((members) => toRuntime(runtime, members[0].auth, members));
}

function toRuntime(runtime: Runtime, auth: Auth, members: readonly ActionFunction[]): object {
  const { type, spec } = toSpec(runtime, members);
  return {
    type,
    auth: { type: auth.type, reference_id: auth.referenceId },
    spec,
    run_for_functions: unlessNone(members.map(({ name }) => name)) ?? ["*"],
    output_template: runtime.outputTemplate,
  };
}

function toSpec(runtime: Runtime, members: readonly ActionFunction[]): { type: string; spec: object } {
  switch (runtime.kind) {
    case "openapi":
      return { type: "OpenApi", spec: { url: runtime.file, progress_style: runtime.progressStyle } };
    case "local":
      return {
        type: "LocalPlugin",
        spec: { local_endpoint: "Microsoft.Office.Addin", allowed_host: runtime.hosts },
      };
    case "mcp": {
      // Inline is the one form that every copy of Microsoft's schema accepts.
      const tools = runtime.dynamic ? undefined : toToolList(members);
      return { type: "RemoteMCPServer", spec: { url: runtime.url, mcp_tool_description: tools } };
    }
  }
}

/** A connector names its tools in a file of their own. */
export function emitConnectorTools(api: Action): OutputFile[] {
  return api.functions.length > 0 ? [jsonFile(connectorToolsFile(api), toToolList(api.functions))] : [];
}

function toToolList(functions: readonly ActionFunction[]): object {
  return { tools: functions.map(({ tool, toolSchemas }) => ({ ...tool, ...toolSchemas })) };
}
