// What a package gives its agent, read as Copilot would: from the app manifest down, by the names in each file.
import { posix } from "node:path";
import { parse } from "yaml";
import { inlined, valuesIn } from "./json-schema.js";
import {
  type ActionFacts,
  type AgentFacts,
  type FunctionFacts,
  SIGN_IN_SCOPES,
  type Text,
} from "./oracle.js";

export type Files = Record<string, Uint8Array>;

/** An agent, and the inlined OpenAPI operation of each of its own HTTP functions. */
export function readPackage(files: Files): { facts: AgentFacts; operations: Record<string, object> } {
  const read = (path: string) => {
    if (!files[path]) throw new Error(`The package names ${path}, and does not have it.`);
    const content = Buffer.from(files[path]).toString();
    return path.endsWith(".json") ? JSON.parse(content) : parse(content);
  };
  const manifest = read("manifest.json");
  const {
    defaultLanguageTag = "en",
    defaultLanguageFile,
    additionalLanguages = [],
  } = manifest.localizationInfo ?? {};
  const languages = [{ languageTag: defaultLanguageTag, file: defaultLanguageFile }, ...additionalLanguages];
  const text = (written: string): Text => {
    const key = written.match(/^\[\[(.+)\]\]$/)?.[1];
    return Object.fromEntries(
      languages.map(({ languageTag, file }) => [
        languageTag,
        key ? read(file).localizationKeys[key] : written,
      ]),
    );
  };
  const beside = (path: string, name: string) => posix.join(posix.dirname(path), name);

  const readAgent = (path: string) => {
    const agent = read(path);
    const actions = (agent.actions ?? []).map(({ file }) =>
      readAction(read(beside(path, file)), text, (name) => read(beside(beside(path, file), name))),
    );
    const facts: AgentFacts = {
      name: text(agent.name),
      description: text(agent.description),
      actions: actions.map((each) => each.facts),
      workers: (agent.worker_agents ?? []).map(({ file }) => readAgent(beside(path, file)).facts),
    };
    return { facts, operations: Object.assign({}, ...actions.map((each) => each.operations)) };
  };
  return readAgent(manifest.copilotAgents.declarativeAgents[0].file);
}

/** The operations of an OpenAPI description, inlined, each with its method and path as `request`. */
export function operationsIn(document) {
  return Object.keys(document.paths).flatMap((path) =>
    Object.keys(document.paths[path]).map((verb) => ({
      request: `${verb} ${path}`,
      security: document.security,
      ...inlined(document.paths[path][verb], document),
    })),
  );
}

function readAction(plugin, text: (written: string) => Text, read: (name: string) => object) {
  const documents = new Map(
    plugin.runtimes.filter(({ type }) => type === "OpenApi").map(({ spec }) => [spec.url, read(spec.url)]),
  );
  const operations = [...documents.values()].flatMap(operationsIn);
  const tools = plugin.runtimes.flatMap(({ spec }) => spec.mcp_tool_description?.tools ?? []);

  const functions = plugin.functions.map(({ name, description, parameters, states, capabilities }) => {
    const runtimes = plugin.runtimes.filter((each) => each.run_for_functions.includes(name));
    if (runtimes.length !== 1) throw new Error(`${runtimes.length} runtimes run the function ${name}.`);
    const [{ type, auth, spec }] = runtimes;
    const operation = operations.find(({ operationId }) => operationId === name);
    const tool = spec.mcp_tool_description?.tools.find((each) => each.name === name);
    const { title, body } = capabilities?.confirmation ?? {};
    const facts: FunctionFacts = {
      description,
      runtime: type,
      servers: [],
      signIn: [auth.type, auth.reference_id].filter(Boolean).join(" "),
      inputs: valuesIn(parameters, "input"),
      reasoning: states?.reasoning && [states.reasoning.instructions].flat(),
      confirmation: (title || body) && { title: title && text(title), body: body && text(body) },
      ...(operation && httpFacts(operation, documents.get(spec.url))),
      ...(tool && {
        servers: [spec.url],
        inputs: valuesIn(inlined(tool.inputSchema, tool.inputSchema), "input"),
        outputs: tool.outputSchema && valuesIn(inlined(tool.outputSchema, tool.outputSchema), "output"),
      }),
    };
    return [name, facts];
  });

  const described = [...operations.map(({ operationId }) => operationId), ...tools.map(({ name }) => name)];
  const flows = [...documents.values()].flatMap(({ components }) =>
    Object.values(components?.securitySchemes ?? {}).flatMap(({ flows }) => Object.values(flows ?? {})),
  );
  const facts: ActionFacts = {
    name: text(plugin.name_for_human),
    description: text(plugin.description_for_human),
    functions: Object.fromEntries(functions),
    // An add-in's functions describe themselves.
    described: (described.length > 0 ? described : functions.map(([name]) => name)).sort(),
    consent: [...new Set(flows.flatMap(({ scopes }) => Object.keys(scopes)))].sort(),
  };
  return { facts, operations: Object.fromEntries(operations.map((each) => [each.operationId, each])) };
}

/** How an operation's credential is sent, and the scopes that it asks for. */
export function securityOf({ security = [] }, document): Pick<FunctionFacts, "credential" | "scopes"> {
  const required = security.flatMap((each) => Object.entries(each));
  const schemes = required.map(([name]) => document.components.securitySchemes[name]);
  const credentials = schemes.map(({ type, scheme, in: place, name }) =>
    [type, scheme?.toLowerCase(), place, name].filter(Boolean).join(" "),
  );
  const scopes = required.flatMap(([, names]) => names).filter((each) => !SIGN_IN_SCOPES.includes(each));
  return {
    credential: credentials.join(" | ") || undefined,
    scopes: scopes.length > 0 ? scopes.sort() : undefined,
  };
}

function httpFacts(operation, document): Partial<FunctionFacts> {
  const { request, parameters = [], requestBody } = operation;
  const inputs = parameters.map(({ name, required, schema }) => [
    name,
    `${schema.type}${required ? "" : "?"}`,
  ]);
  return {
    request,
    servers: document.servers.map(({ url }) => url).sort(),
    ...securityOf(operation, document),
    inputs: {
      ...Object.fromEntries(inputs),
      ...valuesIn(requestBody?.content["application/json"]?.schema, "input", "body."),
    },
  };
}
