// Reads a plugin manifest into actions: one, unless its functions run in different places.
import { words } from "../../../model/text.js";
import { Document } from "../../../package/files/document.js";
import { claimsOf } from "../../../package/manifests.js";
import { Description } from "../../../package/openapi/description.js";
import { labelOf, listOperations, type Operation } from "../../../package/openapi/operations.js";
import type { Vault } from "../../../package/openapi/security.js";
import { asArray, asObject, asString, type JsonObject } from "../../../platform/json.js";
import { toolListIn } from "../../../platform/manifests.js";
import { escapeTokens, hasPlaceholder } from "../../../platform/tokens.js";
import { isLaterVersion } from "../../../platform/versions.js";
import { readTools, toPinnedTools } from "../mcp/tools.js";
import { Notes } from "../notes.js";
import { noteRest } from "../openapi/index.js";
import { describeFunction, nameOperations } from "../openapi/kiota.js";
import { findObstacle } from "../openapi/obstacles.js";
import { matchSignIn } from "../openapi/security.js";
import { endpointOf, groupByServer } from "../openapi/servers.js";
import type { ActionPlan, FunctionPlan } from "../plan.js";
import type { PackageFiles } from "./files.js";
import { undoKiotaEscapes } from "./kiota-escapes.js";

type Part = Pick<ActionPlan, "runtime" | "functions" | "outputTemplate">;

const SPEC_KEYS = words(`url api_description progress_style mcp_tool_description x-mcp_tool_description
  enable_dynamic_discovery local_endpoint allowed_host`);

export class PluginReader {
  readonly #notes: Notes;
  /** The functions that no runtime has taken yet, or `undefined` if the plugin lists none. */
  readonly #unclaimed: Map<string, JsonObject> | undefined;
  readonly #descriptions = new Map<
    string,
    { description: Description; operations: Map<string, Operation> }
  >();
  readonly #taken = new Set<Operation>();

  constructor(
    private readonly files: PackageFiles,
    private readonly plugin: Document,
    private readonly id: string,
  ) {
    this.#notes = files.project.notes;
    const entries = plugin.objects(plugin.root, "functions");
    this.#unclaimed =
      plugin.root.functions == null
        ? undefined
        : new Map(entries.map((entry) => [plugin.text(entry, "name"), entry]));
  }

  /** Each action has the plugin's id and namespace, which the caller makes unique. */
  read(): ActionPlan[] {
    const { plugin, id } = this;
    const { $schema, schema_version, functions, runtimes, ...facts } = plugin.root;
    if (isLaterVersion("plugin", schema_version))
      this.files.project.options["plugin-version"] = schema_version;
    // A runtime that names its functions goes before one that takes what is left.
    const ordered = plugin
      .objects(plugin.root, "runtimes")
      .toSorted((a, b) => Number(!a.run_for_functions) - Number(!b.run_for_functions));
    const parts = joinParts(ordered.flatMap((runtime) => this.#readRuntime(runtime)));
    const order = plugin.objects(plugin.root, "functions").map(({ name }) => name);
    for (const part of parts) part.functions.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));

    for (const name of this.#unclaimed?.keys() ?? [])
      this.#notes.add("A function that no runtime can run is left out", name);
    for (const { description, operations } of this.#descriptions.values()) {
      undoKiotaEscapes(
        facts,
        parts.flatMap((part) => part.functions),
        description,
        this.#notes,
      );
      for (const operation of [...operations.values()].filter((each) => !this.#taken.has(each)))
        this.#notes.add("An operation that is no function of its plugin is left out", labelOf(operation));
    }
    if (parts.length === 0) this.#notes.add(`The action "${id}" has no function left, and is left out.`);
    if (parts.length > 1)
      this.#notes.add(
        `The functions of "${id}" run in ${parts.length} places, and each has an action of its own.`,
      );
    // Left unsaid, it would default to the other description.
    facts.description_for_model ??= "";
    return parts.map((part) => ({ id, facts: { ...facts }, ...part }));
  }

  #readRuntime(runtime: JsonObject): Part[] {
    const { plugin, id } = this;
    const spec = plugin.object(runtime, "spec") ?? {};
    this.#notes.addOthers(runtime, ["type", "auth", "spec", "run_for_functions", "output_template"], id);
    this.#notes.addOthers(spec, SPEC_KEYS, id);
    const outputTemplate = asString(runtime.output_template);
    const type = plugin.text(runtime, "type");
    let parts: Part[] = [];
    if (type === "OpenApi") parts = this.#readHttp(runtime, spec);
    else if (type === "RemoteMCPServer") parts = this.#readMcp(runtime, spec);
    else if (type === "LocalPlugin") parts = [this.#readLocal(runtime, spec)];
    else this.#notes.add(`A runtime of the unknown type "${type}" is left out`, id);
    return parts
      .filter((part) => part.functions.length > 0 || (part.runtime.kind === "mcp" && !part.runtime.tools))
      .map((part) => ({ ...part, outputTemplate }));
  }

  /** The functions of this runtime, among those that it `offers`. */
  #claim(runtime: JsonObject, offers: readonly string[]): FunctionPlan[] {
    const claims = claimsOf(runtime);
    return offers.flatMap((name) => {
      const entry = this.#unclaimed ? this.#unclaimed.get(name) : {};
      if (!entry || !claims(name)) return [];
      this.#unclaimed?.delete(name);
      const semantics = asObject(asObject(entry.capabilities)?.response_semantics);
      const template = asObject(semantics?.static_template);
      if (semantics && template?.file !== undefined)
        semantics.static_template = this.files.read(this.plugin, template, "file").root;
      return [{ name, entry }];
    });
  }

  #readAuth(runtime: JsonObject): { vault?: Vault; referenceId?: string } {
    const auth = this.plugin.object(runtime, "auth") ?? {};
    const type = String(auth.type ?? auth.Type ?? "None");
    const vault = (["OAuthPluginVault", "ApiKeyPluginVault"] as const).find(
      (each) => each.toLowerCase() === type.toLowerCase(),
    );
    if (!vault && type.toLowerCase() !== "none") {
      throw this.plugin.fault(
        auth,
        "type",
        `The auth type "${type}" is none of None, ApiKeyPluginVault and OAuthPluginVault.`,
      );
    }
    // Kiota writes {name_REGISTRATION_ID}, which the Agents Toolkit rewrites in this way.
    const referenceId = asString(auth.reference_id)?.replace(
      /^\{(\w+)\}$/,
      (_, name) => `\${{${name.toUpperCase()}}}`,
    );
    return { vault, referenceId: referenceId || undefined };
  }

  #readHttp(runtime: JsonObject, spec: JsonObject): Part[] {
    const { description, operations } = this.#describe(spec);
    const auth = this.#readAuth(runtime);
    const functions = this.#claim(runtime, [...operations.keys()]).flatMap(
      ({ name, entry }): FunctionPlan[] => {
        const operation = operations.get(name);
        if (!operation || this.#taken.has(operation)) return [];
        this.#taken.add(operation);
        const obstacle = findObstacle(operation, description);
        if (obstacle) this.#notes.add(`A function is left out, because ${obstacle}`, name);
        this.#noteParameters(name, entry, "OpenAPI description");
        entry.description ||= describeFunction(operation.node, name, this.#notes);
        return obstacle
          ? []
          : [{ name, entry, operation, signIn: matchSignIn(description, operation, auth, this.#notes) }];
      },
    );
    const progressStyle = asString(spec.progress_style);
    return groupByServer(description, functions, this.id, this.#notes).map((group) => ({
      runtime: { kind: "http", description, servers: group.servers, progressStyle },
      functions: group.functions,
    }));
  }

  #describe(spec: JsonObject): { description: Description; operations: Map<string, Operation> } {
    const { plugin } = this;
    const inline = asString(spec.api_description) || undefined;
    const key = inline ?? plugin.text(spec, "url");
    const known = this.#descriptions.get(key);
    if (known) return known;
    const document = inline
      ? new Document(plugin.tree, plugin.path, {
          path: `${plugin.file.path} (api_description)`,
          text: inline,
        })
      : this.files.readDescription(plugin, spec, "url");
    const description = Description.open(document);
    noteRest(description.root, this.#notes);
    const all = listOperations(description);
    const operations = new Map(
      all
        .toReversed()
        .map((each) => [String(each.node.operationId ?? labelOf(each)), each] as const)
        .toReversed(),
    );
    // Kiota names a function after an operationId that is no legal name, or after the route.
    for (const [operation, name] of nameOperations(all, new Notes())) {
      if (this.#unclaimed?.has(name) && !operations.has(name)) operations.set(name, operation);
    }
    const result = {
      description,
      operations: this.#unclaimed ? operations : invert(nameOperations(all, this.#notes)),
    };
    this.#descriptions.set(key, result);
    return result;
  }

  #readMcp(runtime: JsonObject, spec: JsonObject): Part[] {
    const { plugin } = this;
    const url = plugin.text(spec, "url");
    const { vault, referenceId } = this.#readAuth(runtime);
    // The package holds the registration's id only, and the registration holds the addresses.
    const scheme =
      vault === "OAuthPluginVault"
        ? { type: "oauth2", flows: { authorizationCode: {} } }
        : { type: "http", scheme: "bearer" };
    const signIn = vault && { name: "SignIn", scheme, scopes: [], referenceId };
    const described =
      plugin.object(spec, "mcp_tool_description") ?? plugin.object(spec, "x-mcp_tool_description");
    if (!described && !this.#unclaimed?.size && asArray(plugin.root.functions).length === 0) {
      return [{ runtime: { kind: "mcp", url, signIn }, functions: [] }];
    }

    const listed = described ? this.#readToolList(described) : this.#toolsFromFunctions();
    const functions = this.#claim(
      runtime,
      listed.map(({ name }) => String(name)),
    );
    const kept = listed.flatMap((tool) => {
      const target = functions.find(({ name }) => name === tool.name);
      if (!target) this.#notes.add("A tool that is no function of its plugin is left out", String(tool.name));
      else if (described) this.#noteParameters(target.name, target.entry, "tool's inputSchema");
      // A function that repeats its tool's description has taken the server's text.
      if (target && escapeTokens(asString(target.entry.description) ?? "") === tool.description)
        target.entry.description = tool.description;
      return target ? [{ ...tool, description: tool.description || target.entry.description }] : [];
    });
    const tools = toPinnedTools(kept, this.#notes);
    // A saved list is never filled, so placeholders in the inputs need operations, which can say only this much.
    const needsOperations =
      hasPlaceholder(JSON.stringify(tools.map(({ inputSchema }) => inputSchema))) &&
      tools.every((tool) => Object.keys(tool).every((key) => /^(name|description|inputSchema)$/.test(key)));
    const description = needsOperations ? new Description(plugin) : undefined;
    return [
      {
        runtime: { kind: "mcp", url, tools, signIn, description },
        functions: functions.filter(({ name }) => tools.some((tool) => tool.name === name)),
      },
    ];
  }

  #readToolList(described: JsonObject): JsonObject[] {
    if (described.file === undefined) return readTools(this.plugin, described);
    const document = this.files.readToolList(this.plugin, described, "file");
    return readTools(document, toolListIn(document.root) ?? {});
  }

  /** Dynamic discovery would give the agent more than the functions that the plugin lists. */
  #toolsFromFunctions(): JsonObject[] {
    this.#notes.add(
      "The plugin describes no MCP tools, so they are made from its functions and pinned",
      this.id,
    );
    return Array.from(this.#unclaimed ?? [], ([name, { description, parameters }]) => ({
      name,
      description,
      inputSchema: parameters ?? { type: "object" },
    }));
  }

  #readLocal(runtime: JsonObject, spec: JsonObject): Part {
    const hosts = spec.allowed_host == null ? undefined : asArray(spec.allowed_host).map(String);
    const functions = this.#claim(runtime, [...(this.#unclaimed?.keys() ?? [])]);
    for (const { name, entry } of functions) entry.description = describeFunction(entry, name, this.#notes);
    return { runtime: { kind: "local", description: new Description(this.plugin), hosts }, functions };
  }

  #noteParameters(name: string, { parameters }: JsonObject, source: string): void {
    if (Object.keys(asObject(asObject(parameters)?.properties) ?? {}).length > 0)
      this.#notes.add(`A function's own "parameters" are left out: they follow from the ${source}`, name);
  }
}

function invert(names: Map<Operation, string>): Map<string, Operation> {
  return new Map(Array.from(names, ([operation, name]) => [name, operation]));
}

/** Runtimes that differ only in how they sign in are one API. */
function joinParts(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const twin = joined.find(({ runtime: a, outputTemplate, functions }) => {
      const b = part.runtime;
      if (a.kind !== "http" || b.kind !== "http" || a.description !== b.description) return false;
      if (functions.some((one) => part.functions.some((other) => endpointOf(one) === endpointOf(other))))
        return false;
      return (
        a.servers[0]?.url === b.servers[0]?.url &&
        a.progressStyle === b.progressStyle &&
        outputTemplate === part.outputTemplate
      );
    });
    if (twin) twin.functions.push(...part.functions);
    else joined.push(part);
  }
  return joined;
}
