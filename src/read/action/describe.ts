// The schemas of an action come from TypeSpec's own emitters. They are slow to load and to run, and no
// check needs them, so this step is left to the compiles that write files.
import type { Program } from "@typespec/compiler";
import { apisOf } from "../../model/contents.js";
import { inputShapesOf } from "../../model/shapes/inputs.js";
import type { Action, ActionFunction, Project } from "../../model/types.js";
import type { JsonObject } from "../../platform/json.js";
import { placeOf, type Place } from "../../source/place.js";
import { asCall } from "../compiler/as-call.js";
import { loadOpenApi3 } from "../compiler/load-openapi3.js";
import { createServiceView, withNamedInstances, withoutHttp } from "../compiler/service-view.js";
import { libraryAt } from "../libraries/homes.js";
import type { Reader } from "../reader.js";
import { schemasAt } from "./tool-schemas.js";

export async function describeProject(reader: Reader, project: Project): Promise<void> {
  for (const action of apisOf(project)) {
    const { id, runtimes, functions } = action;
    const apis = runtimes.filter((runtime) => runtime.kind === "openapi");
    try {
      await addToolSchemas(reader, functions);
      for (const runtime of apis) {
        const view = reader.views.get(runtime);
        runtime.document = view && (await describeService(reader.program, view, "3.0.0"));
      }
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      reader.report("api-not-described", placeOf(action), { id, cause });
    }
    const described = [
      ...apis.map(({ document }) => document),
      ...functions.map(({ toolSchemas }) => toolSchemas),
    ];
    for (const each of described)
      reader.env.fill(each, (text) => findInSource(reader.program, text, action) ?? placeOf(action));
  }
}

/** Gives each MCP tool that is written as an operation its input and output schemas. */
async function addToolSchemas(
  { program, grants }: Reader,
  functions: readonly ActionFunction[],
): Promise<void> {
  if (!functions.some(({ tool }) => tool && !tool.inputSchema)) return;
  const { $ } = await import("@typespec/compiler/typekit");
  const view = withNamedInstances(withoutHttp(program));
  const typed = functions.flatMap((target, index) => {
    const { tool, response } = target;
    const current = grants.get(target)?.current.operation;
    if (!tool || tool.inputSchema || !current) return [];
    // MCP has output schemas for objects only.
    const hasOutput = response?.kind === "object";
    const returnType = hasOutput ? current.returnType : $(program).intrinsic.void;
    const call = asCall(view, { ...current, returnType }, `tool${index}`);
    return [{ target, hasOutput, operation: call, source: call }];
  });
  const service = createServiceView(view, program.getGlobalNamespaceType(), typed);
  const document = await describeService(program, service.program, "3.1.0");
  for (const { target, hasOutput, operation } of typed) {
    const { input, output } = schemasAt(document, `/${operation.name}`, inputShapesOf(target));
    target.toolSchemas = { inputSchema: input, outputSchema: hasOutput ? output : undefined };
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

/** A generated description has no places, so a token in it is placed where the API's author, or else anyone, has it. */
function findInSource(program: Program, text: string, { functions }: Action): Place | undefined {
  const authors = functions.map((each) => libraryAt(program, placeOf(each, "declaredName")));
  const scripts = [...program.sourceFiles.values()];
  for (const script of [
    ...scripts.filter((each) => authors.includes(libraryAt(program, each))),
    ...scripts,
  ]) {
    const pos = script.file.text.indexOf(text);
    if (pos !== -1) return { file: script.file, offset: pos, length: text.length };
  }
  return undefined;
}
