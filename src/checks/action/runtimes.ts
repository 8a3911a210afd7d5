import type { Report } from "../../diagnostics/report.js";
import { actionsOf } from "../../model/contents.js";
import { isScalar, withoutNull, type Shape } from "../../model/shapes/shape.js";
import type { ActionFunction, McpRuntime, Project } from "../../model/types.js";
import { asObject, type JsonObject } from "../../platform/json.js";
import { isFilePlace, originOf, placeOf } from "../../source/place.js";
import { isHttpsUrl, isStrictUri } from "../forms.js";

const UNSUPPORTED_METADATA =
  /^((destructive|idempotent|openWorld)Hint|securitySchemes|openai\/(widgetAccessible|fileParams|toolInvocation\/.*))$/;

export function checkRuntimes(project: Project, report: Report): void {
  for (const { runtime, functions } of actionsOf(project)) {
    if (runtime.kind === "mcp") checkMcpServer(runtime, functions, report);
    if (runtime.kind !== "local") continue;
    for (const parameter of functions.flatMap(({ parameters }) => parameters)) {
      const { name } = parameter;
      const shape = withoutNull(parameter.shape);
      if (!/^\w+$/.test(name)) report("invalid-function-parameter/name", placeOf(parameter), { name });
      else if (!isPlain(shape.kind === "array" ? shape.items : shape))
        report("invalid-function-parameter", placeOf(parameter), { name });
    }
  }
}

function checkMcpServer(runtime: McpRuntime, functions: readonly ActionFunction[], report: Report): void {
  const { url, dynamic } = runtime;
  if (!isHttpsUrl(url) || !isStrictUri(url)) report("invalid-mcp-url", placeOf(runtime, "url"), { url });
  for (const { auth } of dynamic ? [dynamic] : functions) {
    if (auth.type === "ApiKeyPluginVault")
      report("mcp-api-key", placeOf(auth), { name: auth.scheme?.name ?? "" });
  }
  for (const { tool } of functions) if (tool) checkToolMetadata(tool, report);
}

/** What a server's own tool list holds is passed through in silence: the author cannot change it. */
function checkToolMetadata(tool: JsonObject, report: Report): void {
  for (const holder of [asObject(tool.annotations), asObject(originOf(tool, "_meta")?.written)]) {
    for (const key of Object.keys(holder ?? {}).filter((each) => UNSUPPORTED_METADATA.test(each))) {
      const at = originOf(holder, key)?.at;
      if (at && !isFilePlace(at)) report("mcp-unsupported-metadata", at, { key });
    }
  }
}

function isPlain(shape: Shape): boolean {
  return isScalar(shape) && shape.kind !== "null" && shape.kind !== "binary";
}
