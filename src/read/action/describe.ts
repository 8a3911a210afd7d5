// The schemas of an action come from TypeSpec's own emitters. They are slow to load and to run, and no
// check needs them, so this step is left to the compiles that write files.
import type { Program } from "@typespec/compiler";
import type * as OpenApi3 from "@typespec/openapi3";
import type { JsonObject } from "../../platform/json.js";
import { placeOf, type Place } from "../../source/place.js";
import { apisOf } from "../../model/contents.js";
import type { Reader } from "../reader.js";
import { createServiceView, withNamedInstances, withoutHttp } from "../compiler/service-view.js";
import { schemasAt } from "./tool-schemas.js";
import { asCall } from "./tool-signature.js";
import type { ActionFunction, Project } from "../../model/types.js";

export async function describeProject(reader: Reader, project: Project): Promise<void> {
  for (const action of apisOf(project)) {
    const { id, runtime, functions } = action;
    try {
      if (runtime.kind === "mcp") await addToolSchemas(reader, functions);
      if (runtime.kind === "openapi")
        runtime.document = await describeService(reader.program, runtime.view, "3.0.0");
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      reader.report("api-not-described", placeOf(action), { id, cause });
    }
    const described = runtime.kind === "openapi" ? [runtime.document] : functions.map(({ tool }) => tool);
    for (const each of described)
      reader.env.fill(each, (text) => findInSource(reader.program, text) ?? placeOf(action));
  }
}

/** Gives each MCP tool that is written as an operation its input and output schemas. */
async function addToolSchemas({ program }: Reader, functions: readonly ActionFunction[]): Promise<void> {
  const { $ } = await import("@typespec/compiler/typekit");
  const view = withNamedInstances(withoutHttp(program));
  const typed = functions.flatMap(({ tool, current, response }, index) => {
    if (!tool || tool.inputSchema || !current) return [];
    // MCP has output schemas for objects only.
    const hasOutput = response?.kind === "object";
    const returnType = hasOutput ? current.returnType : $(program).intrinsic.void;
    const call = asCall(view, { ...current, returnType }, `tool${index}`);
    return [{ tool, hasOutput, operation: call, source: call }];
  });
  if (typed.length === 0) return;
  const service = createServiceView(view, program.getGlobalNamespaceType(), typed);
  const document = await describeService(program, service.program, "3.1.0");
  for (const { tool, hasOutput, operation } of typed) {
    const { input, output } = schemasAt(document, `/${operation.name}`);
    Object.assign(tool, { inputSchema: input, outputSchema: hasOutput ? output : undefined });
  }
}

async function describeService(
  program: Program,
  view: Program,
  version: "3.0.0" | "3.1.0",
): Promise<JsonObject> {
  const { getOpenAPI3 } = await loadOpenApi3();
  const [record] = await getOpenAPI3(view, { "omit-unreachable-types": true, "openapi-versions": [version] });
  if (!record || record.versioned) throw new Error("it gave no description");
  // The project may run @typespec/openapi3 too, which has then said the same. Its warnings do not concern tools.
  const said = new Set(program.diagnostics.map(({ message }) => message));
  program.reportDiagnostics(
    record.diagnostics.filter(
      ({ message, severity }) => !said.has(message) && (version === "3.0.0" || severity === "error"),
    ),
  );
  // The document holds builder objects, and decorators' own values; Kiota's extensions are in the plugin manifest.
  return JSON.parse(JSON.stringify(record.document), (key, value) =>
    isKiotaExtension(key) ? undefined : value,
  );
}

function isKiotaExtension(key: string): boolean {
  return /^x-(ai-(capabilities|adaptive-card|(reasoning|responding)-instructions|description|auth-reference-id)|description-for-human)$/.test(
    key,
  );
}

/** The package's entry point also loads its OpenAPI converter, which takes longer than all that we do. */
async function loadOpenApi3(): Promise<Pick<typeof OpenApi3, "getOpenAPI3">> {
  try {
    const module: Partial<typeof OpenApi3> = await import(
      new URL("openapi.js", import.meta.resolve("@typespec/openapi3")).href
    );
    if (module.getOpenAPI3) return { getOpenAPI3: module.getOpenAPI3 };
  } catch {
    // A release with another layout still has its entry point.
  }
  return import("@typespec/openapi3");
}

/** A generated description has no places, so a placeholder in it is reported where the source first has it. */
function findInSource(program: Program, text: string): Place | undefined {
  for (const script of program.sourceFiles.values()) {
    const pos = script.file.text.indexOf(text);
    if (pos !== -1) return { file: script.file, pos, end: pos + text.length };
  }
  return undefined;
}
