// The schemas of an action come from TypeSpec's own emitters. They are slow to load and to run, and no
// check needs them, so this step is left to the compiles that write files.
import type { Program } from "@typespec/compiler";
import type * as OpenApi3 from "@typespec/openapi3";
import { asObject, type JsonObject } from "../platform/json.js";
import { placeholdersIn } from "../platform/tokens.js";
import { placeOf, type Place } from "../source/place.js";
import { apisOf } from "./contents.js";
import type { Reader } from "./reader.js";
import { addToolSchemas } from "./tool-schemas.js";
import type { Project } from "./types.js";

export async function describeProject(reader: Reader, project: Project): Promise<void> {
  for (const action of apisOf(project)) {
    const { id, runtime, functions } = action;
    try {
      if (runtime.kind === "mcp") await addToolSchemas(reader, action);
      if (runtime.kind === "openapi") runtime.document = await describeService(reader.program, runtime.view);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      reader.report("api-not-described", placeOf(action), { id, cause });
    }
    const described = runtime.kind === "openapi" ? [runtime.document] : functions.map(({ tool }) => tool);
    for (const each of described)
      reader.env.fill(each, (text) => findInSource(reader.program, text) ?? placeOf(action));
  }
}

async function describeService(program: Program, view: Program): Promise<JsonObject | undefined> {
  const { getOpenAPI3 } = await loadOpenApi3();
  const [record] = await getOpenAPI3(view, { "omit-unreachable-types": true });
  if (!record || record.versioned) throw new Error("it gave no description");
  // The project may run @typespec/openapi3 too, which has then said the same.
  const said = new Set(program.diagnostics.map(({ message }) => message));
  program.reportDiagnostics(record.diagnostics.filter(({ message }) => !said.has(message)));
  // The document holds builder objects, and decorators' own values; Kiota's extensions are in the plugin manifest.
  return asObject(
    JSON.parse(JSON.stringify(record.document), (key, value) => (isKiotaExtension(key) ? undefined : value)),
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
  const [name] = placeholdersIn(text);
  const pattern = new RegExp(`\\$\\{\\{ *${name} *\\}\\}`);
  for (const script of program.sourceFiles.values()) {
    const match = pattern.exec(script.file.text);
    if (match) return { file: script.file, pos: match.index, end: match.index + match[0].length };
  }
  return undefined;
}
