// What an app package means to Copilot, however its files are named and laid out. It shares no code with the
// importer. It leaves out what docs/import.md lists as not carried.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { parse } from "yaml";

const METHODS = ["get", "put", "post", "patch", "delete", "head"];
const BOUNDS = [
  "minimum",
  "maximum",
  "minLength",
  "maxLength",
  "minItems",
  "maxItems",
  "pattern",
  "multipleOf",
  "example",
];

/** `files` maps each path to its bytes. */
export function meaningOf(files) {
  const bytes = (from, reference) => {
    const path = [posix.dirname(from), "."]
      .map((folder) => posix.join(folder, reference))
      .find((each) => files[each]);
    if (!path) throw new Error(`${from} names ${reference}, which is not in the package`);
    return { path, content: Buffer.from(files[path]) };
  };
  const text = (from, reference) =>
    bytes(from, reference)
      .content.toString()
      .replace(/^\uFEFF/, "")
      .replaceAll("\r\n", "\n");
  const reader = {
    hash: (from, reference) => createHash("sha256").update(bytes(from, reference).content).digest("hex"),
    yaml: (from, reference) => parse(text(from, reference)),
    json(from, reference) {
      const { path } = bytes(from, reference);
      const include = (_, value) =>
        typeof value === "string"
          ? value.replace(/\$\[ *file\( *'(.*?)' *\) *\]/g, (_, name) => text(path, name))
          : value;
      return { path, json: JSON.parse(text(from, reference), include) };
    },
  };
  const {
    $schema,
    copilotAgents,
    copilotExtensions,
    icons,
    localizationInfo,
    validDomains,
    composeExtensions,
    ...app
  } = reader.json(".", "manifest.json").json;
  const { defaultLanguageTag, defaultLanguageFile, additionalLanguages = [] } = localizationInfo ?? {};
  const languages = [{ languageTag: defaultLanguageTag, file: defaultLanguageFile }, ...additionalLanguages];
  const [agent] = copilotAgents?.declarativeAgents ?? copilotExtensions?.declarativeCopilots ?? [];
  return prune({
    app,
    icons: mapValues(icons, (file) => reader.hash(".", file)),
    languages: languages
      .filter(({ file }) => file)
      .map(({ languageTag, file }) => ({ languageTag, ...reader.json(".", file).json, $schema: undefined })),
    agent: agent && { entry: agent.id, ...agentMeaning(reader, reader.json(".", agent.file)) },
    extensions: composeExtensions?.map((extension) => extensionMeaning(reader, extension)),
  });
}

function agentMeaning(reader, { path, json }) {
  const { $schema, version, instructions, capabilities, actions, worker_agents, ...rest } = json;
  return {
    ...rest,
    instructions,
    capabilities: Object.fromEntries(
      (capabilities ?? []).map((each) => [
        each.name,
        { ...each, files: each.files?.map(({ file }) => reader.hash(path, file)) },
      ]),
    ),
    workers: worker_agents?.map(({ id, file }) => id ?? agentMeaning(reader, reader.json(path, file))),
    actions: actions?.map(({ id, file }) => ({ id, ...pluginMeaning(reader, reader.json(path, file)) })),
  };
}

function pluginMeaning(reader, { path, json }) {
  const { $schema, schema_version, namespace, functions, runtimes, ...facts } = json;
  const meanings = (functions ?? []).map(({ parameters, ...entry }) => {
    const runtime = runtimes.find(({ run_for_functions: names = ["*"] }) =>
      names.some((name) => name === "*" || name === entry.name),
    );
    const semantics = entry.capabilities?.response_semantics;
    if (semantics?.static_template?.file)
      semantics.static_template = reader.json(path, semantics.static_template.file).json;
    const { type, auth = { type: "None" }, spec, output_template } = runtime;
    const meaning = { ...entry, type, auth, output_template };
    if (type === "LocalPlugin") return { ...meaning, spec, parameters };
    if (type === "RemoteMCPServer") {
      const described = spec.mcp_tool_description ?? spec["x-mcp_tool_description"];
      const { tools } = described?.file ? reader.json(path, described.file).json : (described ?? {});
      const tool = tools?.find(({ name }) => name === entry.name) ?? {
        name: entry.name,
        inputSchema: parameters,
      };
      return {
        ...meaning,
        url: spec.url,
        tool: { ...tool, description: undefined },
        description: entry.description ?? tool.description,
      };
    }
    const document = spec.api_description ? parse(spec.api_description) : reader.yaml(path, spec.url);
    const { description, security, ...call } = operationsOf(document)[entry.name];
    return {
      ...meaning,
      ...call,
      description: entry.description ?? description,
      progress: spec.progress_style,
      security: auth.type === "None" ? undefined : security,
    };
  });
  return {
    ...facts,
    description_for_model: facts.description_for_model,
    namespace: namespace?.replaceAll("_", ""),
    functions: Object.fromEntries(meanings.map((each) => [each.name, each])),
    discovers:
      meanings.length === 0 ? runtimes.map(({ spec, auth }) => ({ url: spec.url, auth })) : undefined,
  };
}

function extensionMeaning(
  reader,
  { apiSpecificationFile, commands, authorization = { authType: "none" }, ...rest },
) {
  if (!apiSpecificationFile) return { ...rest, commands };
  const operations = operationsOf(reader.yaml(".", apiSpecificationFile));
  return {
    authorization,
    commands: commands.map(
      ({ id, title, description, parameters, apiResponseRenderingTemplateFile: file }) => {
        const { $schema, version, jsonPath, ...template } = reader.json(".", file).json;
        const { security, ...call } = operations[id];
        const inputs = parameters.map((each) => [each.name, each.title]);
        return { id, title, description, inputs, template, path: jsonPath?.replace(/^\$\.?/, ""), call };
      },
    ),
  };
}

/** Each operation of an OpenAPI 3 description by its id, with every reference resolved. */
export function operationsOf(document) {
  const follow = (node) => {
    if (!node?.$ref) return node;
    const { $ref, ...own } = node;
    const target = $ref
      .split("/")
      .slice(1)
      .reduce((holder, key) => holder[decodeURIComponent(key).replaceAll("~1", "/")], document);
    return { ...follow(target), ...own };
  };
  const content = (holder) =>
    mapValues(holder.content, ({ schema }) => ({ is: "content", ...schemaMeaning(schema, follow) }));
  const entries = Object.entries(document.paths).flatMap(([route, item]) =>
    METHODS.filter((method) => item[method]).map((method) => {
      const operation = item[method];
      const [{ url, variables } = {}] = operation.servers ?? item.servers ?? document.servers ?? [];
      const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])]
        .map(follow)
        .map((parameter) => {
          const schema = schemaMeaning(parameter.schema, follow);
          const style = parameter.style ?? (parameter.in === "query" ? "form" : "simple");
          const list =
            schema.type === "array" ? { style, explode: parameter.explode ?? style === "form" } : {};
          const meaning = {
            ...schema,
            ...list,
            required: parameter.required ?? false,
            description: parameter.description ?? schema.description,
            example: parameter.example ?? schema.example,
          };
          return [`${parameter.in} ${parameter.name}`, meaning];
        });
      const body = follow(operation.requestBody);
      const [[name, scopes] = []] = Object.entries((operation.security ?? document.security)?.[0] ?? {});
      const {
        type,
        scheme,
        in: location,
        name: key,
        flows,
      } = document.components?.securitySchemes?.[name] ?? {};
      const { scopes: offered, ...flow } = flows?.authorizationCode ?? {};
      const meaning = {
        call: `${method} ${url?.replace(/(?<!\{)\{(\w+)\}/g, (_, each) => variables[each].default)} ${route}`,
        summary: operation.summary,
        description: operation.description ?? operation.summary,
        tags: operation.tags?.toSorted(),
        asks: operation["x-openai-isConsequential"] ?? method !== "get",
        parameters: Object.fromEntries(parameters),
        body: body && {
          required: body.required ?? false,
          description: body.description,
          content: content(body),
        },
        responses: mapValues(operation.responses, (each) => ({
          description: follow(each).description,
          content: content(follow(each)),
        })),
        security: name && {
          name,
          type,
          scheme: scheme?.toLowerCase(),
          location,
          key,
          flow,
          scopes: scopes.length > 0 ? scopes : Object.keys(offered ?? {}),
        },
      };
      return [operation.operationId, prune(meaning)];
    }),
  );
  return Object.fromEntries(entries);
}

function schemaMeaning(written, follow, depth = 0) {
  if (depth > 6) return {};
  const inner = (schema) => schemaMeaning(schema, follow, depth + 1);
  const flatten = (node) => {
    const { allOf = [], ...own } = follow(node) ?? {};
    return [...allOf.map(flatten), own].reduce((a, b) => ({
      ...a,
      ...b,
      properties: { ...a.properties, ...b.properties },
      required: [a.required, b.required].filter(Array.isArray).flat(),
    }));
  };
  const schema = flatten(written);
  const variants = schema.oneOf ?? schema.anyOf;
  const values = schema.enum?.filter((value) => value !== null);
  const implied = Object.keys(schema.properties ?? {}).length > 0 ? "object" : schema.items && "array";
  // A required name that is not listed is one of the additional properties.
  const unlisted = (
    schema.additionalProperties !== false && Array.isArray(schema.required) ? schema.required : []
  ).map((name) => [name, schema.additionalProperties ?? {}]);
  const type = values || variants ? undefined : (schema.type ?? implied);
  return {
    ...Object.fromEntries(BOUNDS.map((key) => [key, schema[key]])),
    type,
    values: values?.map(String).toSorted(),
    format: values ? undefined : schema.format,
    exclusive: [schema.exclusiveMinimum, schema.exclusiveMaximum]
      .map(Boolean)
      .join()
      .replace("false,false", ""),
    description: schema.description,
    title: schema.title,
    default: schema.default,
    nullable: ((type || values || variants) && schema.nullable) || undefined,
    readOnly: schema.readOnly || undefined,
    uniqueItems: schema.uniqueItems || undefined,
    closed: schema.additionalProperties === false || undefined,
    variants: variants?.map((variant) => JSON.stringify(prune(inner(variant)))).toSorted(),
    items: type === "array" ? inner(schema.items) : undefined,
    additional: schema.additionalProperties
      ? { is: "allowed", ...inner(schema.additionalProperties) }
      : undefined,
    properties: mapValues({ ...Object.fromEntries(unlisted), ...schema.properties }, (property, name) => ({
      ...inner(property),
      required: Array.isArray(schema.required) && schema.required.includes(name),
    })),
  };
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object ?? {}).map(([key, value]) => [key, change(value, key)]));
}

/** An empty member says what a missing one says, and space around a text says nothing. */
function prune(value) {
  if (typeof value === "string") return value.trim();
  if (Array.isArray(value)) return value.map(prune);
  if (typeof value !== "object" || value === null) return value;
  const isEmpty = (member) =>
    member == null || member === "" || (typeof member === "object" && Object.keys(member).length === 0);
  return Object.fromEntries(Object.entries(mapValues(value, prune)).filter(([, member]) => !isEmpty(member)));
}
