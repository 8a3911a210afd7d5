import type { Model, Namespace, Operation, Program } from "@typespec/compiler";
import type * as JsonSchema from "@typespec/json-schema";
import { asObject, forEachString, isJsonObject, type Json, type JsonObject } from "../platform/json.js";
import type { Reader } from "./reader.js";
import type { Action } from "./types.js";

const DEFINITIONS = "#/$defs/";

/** Inlined without a limit, models that share other models would multiply. */
const MOST_INLINED_LEVELS = 4;

export function canLoadJsonSchema(): boolean {
  try {
    import.meta.resolve("@typespec/json-schema");
    return true;
  } catch {
    return false;
  }
}

/** Gives each MCP tool that is written as an operation its input and output schemas. */
export async function addToolSchemas({ program }: Reader, { functions }: Action): Promise<void> {
  for (const { tool, operation, response } of functions) {
    if (!tool || tool.inputSchema || !operation) continue;
    const schema = await emitSchema(
      await import("@typespec/json-schema"),
      program,
      operation,
      response?.kind === "object",
    );
    const parts = asObject(schema.properties) ?? {};
    const definitions = asObject(schema.$defs) ?? {};
    tool.inputSchema = standAlone(parts.input, definitions);
    // MCP has output schemas for objects only.
    if (parts.output) tool.outputSchema = standAlone(parts.output, definitions);
  }
}

/**
 * The emitter writes the schemas of a program to files. So it gets a view of the program that holds one
 * model, with the tool's input and output, and whose files stay in memory.
 */
async function emitSchema(
  emitter: typeof JsonSchema,
  program: Program,
  operation: Operation,
  hasOutput: boolean,
): Promise<JsonObject> {
  const { $ } = await import("@typespec/compiler/typekit");
  const { model, modelProperty } = $(program);
  const input = modelProperty.create({ name: "input", type: operation.parameters });
  const output = modelProperty.create({ name: "output", type: operation.returnType });
  const root: Model = model.create({
    name: "ToolSchemas",
    properties: hasOutput ? { input, output } : { input },
  });
  const global: Namespace = {
    ...program.getGlobalNamespaceType(),
    models: new Map([[root.name, root]]),
    namespaces: new Map(),
    enums: new Map(),
    unions: new Map(),
    scalars: new Map(),
  };

  let written = "{}";
  const view: Program = {
    ...program,
    getGlobalNamespaceType: () => global,
    // Only the root is a schema of its own, whatever the project marks with @jsonSchema.
    stateSet: (key) =>
      key.description === "@typespec/json-schema/JsonSchema" ? new Set([root]) : program.stateSet(key),
    host: {
      ...program.host,
      mkdirp: async () => undefined,
      writeFile: async (_, content) => void (written = content),
    },
  };
  const perf = { measures: {}, report: () => undefined };
  await Reflect.apply(emitter.$onEmit, undefined, [
    { program: view, emitterOutputDir: "/", options: { "file-type": "json" }, perf },
  ]);
  return asObject(JSON.parse(written)) ?? {};
}

/** Puts each definition in the place of its reference. Only circular and very deep ones stay in `$defs`. */
function standAlone(schema: Json | undefined, definitions: JsonObject): JsonObject {
  const expand = (node: Json | undefined, open: readonly string[]): Json | undefined => {
    if (Array.isArray(node)) return node.map((item) => expand(item, open) ?? null);
    if (!isJsonObject(node)) return node;
    const { $ref, ...rest } = node;
    const name =
      typeof $ref === "string" && $ref.startsWith(DEFINITIONS) ? $ref.slice(DEFINITIONS.length) : undefined;
    const isInlined = name !== undefined && !open.includes(name) && open.length < MOST_INLINED_LEVELS;
    const members = Object.entries(isInlined ? rest : node).map(([key, value]) => [key, expand(value, open)]);
    return {
      ...(isInlined ? asObject(expand(definitions[name], [...open, name])) : {}),
      ...Object.fromEntries(members),
    };
  };
  const result = asObject(expand(schema, [])) ?? {};
  const kept: JsonObject = {};
  const keepReferenced = (node: Json | undefined): void =>
    forEachString(node, (text, _, key) => {
      const name = text.slice(DEFINITIONS.length);
      if (key !== "$ref" || !text.startsWith(DEFINITIONS) || name in kept) return;
      kept[name] = definitions[name];
      keepReferenced(kept[name]);
    });
  keepReferenced(result);
  return { ...result, $defs: Object.keys(kept).length > 0 ? kept : undefined };
}
