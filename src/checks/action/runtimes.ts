import type { Report } from "../../diagnostics/report.js";
import { actionsOf, isWritten, lackOf } from "../../model/contents.js";
import { isScalar, withoutNull, type Shape } from "../../model/shapes/shape.js";
import { callsOf } from "../../model/sign-in.js";
import type { McpRuntime, Parameter, Project } from "../../model/types.js";
import { placeOf } from "../../source/place.js";
import { isHttpsUrl, isStrictUri } from "../forms.js";
import { checkReachable } from "./servers.js";
import { checkTools } from "./tools.js";

const UNSUPPORTED_METADATA =
  /^((destructive|idempotent|openWorld)Hint|securitySchemes|openai\/(widgetAccessible|fileParams|toolInvocation\/.*))$/;

export function checkRuntimes(project: Project, report: Report): void {
  const connectors = project.packages.flatMap((each) => each.connectors.map(({ api }) => api));
  for (const runtime of connectors.flatMap(({ runtimes }) => runtimes))
    if (runtime.kind === "mcp") checkMcpServer(runtime, report);
  for (const action of actionsOf(project)) {
    for (const runtime of action.runtimes) if (runtime.kind === "mcp") checkMcpServer(runtime, report);
    checkTools(action, isWritten(project), report);
    for (const { runtime, auth } of callsOf(action)) {
      if (runtime.kind === "mcp" && auth.type === "ApiKeyPluginVault")
        report("mcp-api-key", placeOf(auth), { name: auth.scheme?.name ?? "" });
    }
    for (const { runtime, parameters, toolMetadata = [] } of action.functions) {
      for (const holder of toolMetadata) checkToolMetadata(holder, report);
      if (runtime.kind === "local") for (const each of parameters) checkAddinParameter(each, report);
    }
  }
}

function checkMcpServer(runtime: McpRuntime, report: Report): void {
  const { url, savedTools = [] } = runtime;
  if (!isHttpsUrl(url) || !isStrictUri(url)) report("invalid-mcp-url", placeOf(runtime, "url"), { url });
  else checkReachable(url, placeOf(runtime, "url"), report);
  for (const tool of savedTools) {
    const member = lackOf(tool);
    if (member) report("invalid-mcp-tool", placeOf(tool), { member });
  }
}

/** What a server's own tool list holds is passed through in silence: the author cannot change it. */
function checkToolMetadata(holder: object, report: Report): void {
  for (const key of Object.keys(holder).filter((each) => UNSUPPORTED_METADATA.test(each)))
    report("mcp-unsupported-metadata", placeOf(holder, key), { key });
}

function checkAddinParameter(parameter: Parameter, report: Report): void {
  const { name } = parameter;
  const shape = withoutNull(parameter.shape);
  if (!/^\w+$/.test(name)) report("invalid-function-parameter/name", placeOf(parameter), { name });
  else if (!isPlain(shape.kind === "array" ? shape.items : shape))
    report("invalid-function-parameter", placeOf(parameter), { name });
}

function isPlain(shape: Shape): boolean {
  return isScalar(shape) && shape.kind !== "null" && shape.kind !== "binary";
}
