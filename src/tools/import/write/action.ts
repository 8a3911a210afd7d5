import { posix } from "node:path";
import { unusedName, words } from "../../../model/text.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import {
  asArray,
  asObject,
  asString,
  objectsIn,
  unlessEmpty,
  unlessNone,
  type JsonObject,
} from "../../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../../platform/manifests.js";
import { hasPlaceholder, placeholdersIn, unescapeTokens } from "../../../platform/tokens.js";
import { nameApart, toCamelCase, toPascalCase, toShortTitle, withMark } from "../names.js";
import { carriedExtensions, extensionDecorators } from "../openapi/extensions.js";
import { noteUnusedScopes } from "../openapi/security.js";
import type { ActionPlan, FunctionPlan, HttpRuntime, WrittenAction } from "../plan.js";
import { block, documentation, identifier, stringLiteral, textLiteral, valueLiteral } from "../tsp-text.js";
import { writeAuth } from "./auth.js";
import { carrierTo, decorator, functionDecorators, toReturns } from "./function.js";
import type { NewProject } from "./project.js";
import { SignatureWriter, type Signature } from "./signature.js";
import { DEPRECATED } from "./types.js";

/** The names that our own source uses within an API's namespace, where a declaration would hide them. */
const BUILT_IN = words(`Http HttpPart Record Array Lifecycle ArrayEncoding Scopes TypeSpec OpenAPI null
  string boolean bytes url numeric integer safeint decimal decimal128 duration
  float32 float64 plainDate plainTime utcDateTime int8 int16 int32 int64 uint8 uint16 uint32 uint64`);

const FACTS = `name_for_human description_for_human description_for_model namespace logo_url contact_email
  legal_info_url privacy_policy_url`;

const OPERATION_KEYS = words(`operationId summary description tags deprecated parameters requestBody
  responses security servers consumes produces schemes`);

const SUFFIXES = { http: "Api", mcp: "Server", local: "Addin" };

export async function writeAction(
  project: NewProject,
  action: ActionPlan,
  decorators: readonly string[] = [],
): Promise<WrittenAction> {
  const { runtime, functions } = action;
  const title = [asString(action.facts.name_for_human), action.id].find((text) =>
    /^[^[]*[A-Za-z]/.test(text ?? ""),
  );
  const base = toPascalCase(toShortTitle(title ?? ""), "My").replace(/(api|server|plugin)$/i, "") || "My";
  const plainNamespace = base + SUFFIXES[runtime.kind];
  const namespace = action.names?.namespace ?? unusedName(plainNamespace, project.namespaces);
  const stem = action.names?.path.replace(/\.tsp$/, "") ?? project.claim("actions/", base, "action");

  const taken = new Set([...BUILT_IN, namespace]);
  const signIns = runtime.kind === "mcp" ? [runtime.signIn] : functions.map(({ signIn }) => signIn);
  const auth = writeAuth(
    signIns.filter((signIn) => signIn !== undefined),
    taken,
  );
  if (runtime.kind !== "http" || !runtime.extension?.singleSignOn)
    for (const scheme of auth.unregistered) project.addRegistration(scheme);
  const [sharedAuth, ...otherAuth] = new Set(signIns.map((signIn) => auth.useAuth.get(signIn)));
  noteUnusedScopes(action.allFunctions ?? functions, project.notes);

  const functionNames = functions.map(({ name }) => name);
  // A reference would hide a namespace of its name, and those of the actions to come differ by a number.
  const isHeld = (name: string): boolean =>
    taken.has(name) || project.namespaces.has(name) || name.replace(/\d+$/, "") === plainNamespace;
  const wanted = nameApart(
    action.allFunctions?.map(({ name }) => name) ?? functionNames,
    (name) => (isHeld(toOperationName(name)) ? toCallName(name) : toOperationName(name)),
    (name, own) => name === own,
    (name, own) => withMark(own, name),
  );
  const names = functionNames.map((name) => unusedName(wanted.get(name) ?? name, taken));
  const signatures =
    runtime.description && new SignatureWriter(runtime.description, functionNames, taken, project.notes);
  const parts = functions.map((target, index) => {
    const useAuth = otherAuth.length > 0 ? auth.useAuth.get(target.signIn) : undefined;
    return planOperation(project, action, target, names[index] ?? "", signatures, useAuth);
  });
  // Once one operation has @action, those without it are no functions.
  const isMarked = parts.some(({ options }) => options);
  const operations = parts.flatMap(({ write, options, isNeeded }) => {
    const mark = options ? decorator("action", options) : isMarked ? ["@action"] : [];
    return isNeeded ? [write(mark)] : [];
  });

  const models = signatures?.models() ?? [];
  if (models.length > 0)
    await project.addTypeSpec(`${stem}.models.tsp`, [`namespace ${namespace};`, ...models]);
  const head = [
    ...runtimeDecorators(project, action, posix.basename(stem)),
    ...(sharedAuth && otherAuth.length === 0 ? [sharedAuth] : []),
    ...decorators,
    `namespace ${namespace};`,
  ];
  const imported = models.length > 0 ? [`./${posix.basename(stem)}.models.tsp`] : [];
  await project.addTypeSpec(`${stem}.tsp`, [head.join("\n"), ...auth.models, ...operations], imported);
  const deprecated = names.filter((_, index) => functions[index]?.operation?.node.deprecated === true);
  return { namespace, path: `${stem}.tsp`, operations: names, deprecated };
}

export function toOperationName(name: string): string {
  if (BUILT_IN.includes(name)) return toCallName(name);
  return /^[A-Za-z_]\w*$/.test(name) ? name : toCamelCase(name, "Call");
}

function toCallName(name: string): string {
  return toCamelCase(`call ${name}`, "Call");
}

function runtimeDecorators(project: NewProject, action: ActionPlan, name: string): string[] {
  const { id, facts, runtime, outputTemplate } = action;
  const carry = carrierTo(project, id);
  const starters = objectsIn(carry(facts.capabilities, "conversation_starters")?.conversationStarters);
  const conversationStarters = starters.map((starter) => carry(starter, "title text") ?? {});
  const { namespace, ...texts } = carry(facts, FACTS, "capabilities") ?? {};
  const metadata = decorator("actions", {
    id,
    ...texts,
    pluginNamespace: namespace,
    conversationStarters: unlessNone(conversationStarters),
    progressStyle: runtime.kind === "http" ? runtime.progressStyle : undefined,
    outputTemplate,
  });
  if (runtime.kind === "local") {
    return [
      ...metadata,
      runtime.hosts ? `@officeAddin(${valueLiteral({ hosts: runtime.hosts })})` : "@officeAddin",
    ];
  }
  if (runtime.kind === "mcp") {
    const { url, tools } = runtime;
    if (runtime.description) {
      return [...metadata, `@remoteMcpServer(${stringLiteral(url)})`];
    }
    const options = tools ? { toolsFile: writeTools(project, name, tools) } : { dynamicDiscovery: true };
    return [...metadata, `@remoteMcpServer(${stringLiteral(url)}, ${valueLiteral(options)})`];
  }
  const { extension } = runtime;
  const role = extension
    ? (decorator("messageExtension", unlessEmpty(extension))[0] ?? "@messageExtension")
    : undefined;
  return [...serviceDecorators(runtime), ...(role ? [role] : metadata)];
}

/** A compile takes all of a saved list for text. Only a description can keep a placeholder, on an operation. */
function writeTools(project: NewProject, name: string, tools: JsonObject[]): string {
  for (const { description, ...tool } of tools) {
    for (const variable of placeholdersIn(JSON.stringify(tool)))
      project.notes.add(
        `A saved tool list is never filled, so write the value of ${variable} in its place`,
        String(tool.name),
      );
  }
  return project.addJson("tools", name, JSON.parse(unescapeTokens(JSON.stringify({ tools }))));
}

function serviceDecorators({ description, servers }: HttpRuntime): string[] {
  const { title, version, description: doc } = asObject(description.root.info) ?? {};
  return [
    ...(typeof doc === "string" && doc !== "" ? [documentation(doc)] : []),
    title ? `@service(${valueLiteral({ title: String(title) })})` : "@service",
    ...decorator("info", version == null ? undefined : { version: String(version) }),
    ...servers.map(
      ({ url, description: text }) =>
        `@server(${[url, ...(text ? [text] : [])].map(stringLiteral).join(", ")})`,
    ),
  ];
}

interface OperationParts {
  /** The argument of its `@action`, if it needs one. */
  options?: JsonObject;
  /** An MCP tool needs no operation unless there is something to add to its file. */
  isNeeded: boolean;
  write(mark: readonly string[]): string;
}

function planOperation(
  project: NewProject,
  { runtime, isGrantedSingly }: ActionPlan,
  target: FunctionPlan,
  name: string,
  signatures: SignatureWriter | undefined,
  useAuth: string | undefined,
): OperationParts {
  const { entry, operation } = target;
  const tool = runtime.kind === "mcp" ? runtime.tools?.find((each) => each.name === target.name) : undefined;
  const described = asString(entry.description) || undefined;
  const summary = asString(operation?.node.summary) || undefined;
  const own = asString((operation?.node ?? tool)?.description) || undefined;
  if (own && described && own.trim() !== described.trim()) {
    project.notes.add(
      "A function has one description: the plugin's, which replaces the one of its operation or tool",
      target.name,
    );
  }
  const doc = described ?? own;
  const returns = toReturns(entry.returns);
  const options = { name: name === target.name ? undefined : target.name, id: entry.id, returns };
  const decorators = functionDecorators(project, target);
  const isInToolsFile = tool !== undefined && !signatures && doc === own && !hasPlaceholder(doc ?? "");
  const isPlainTool =
    !isGrantedSingly && isInToolsFile && decorators.length === 0 && !entry.id && returns === undefined;

  const signature: Signature =
    operation && signatures
      ? signatures.http(target.name, operation)
      : {
          decorators: [],
          parameters: signatures?.plain(target.name, tool?.inputSchema ?? entry.parameters) ?? [],
          returns: tool && signatures ? "unknown" : "void",
        };
  const before = [
    ...(doc && !isInToolsFile && doc !== summary ? [documentation(doc)] : []),
    ...(summary ? [`@summary(${textLiteral(summary)})`] : []),
    ...(operation ? operationDecorators(project, operation, entry) : []),
  ];
  const after = [...decorators, ...(useAuth ? [useAuth] : []), ...signature.decorators];
  return {
    options: isPlainTool ? undefined : unlessEmpty(options),
    isNeeded: !isPlainTool,
    write: (mark) =>
      [
        ...before,
        ...mark,
        ...after,
        `op ${identifier(name)}${block("()", signature.parameters, ",")}: ${signature.returns};`,
      ].join("\n"),
  };
}

function operationDecorators({ notes }: NewProject, operation: Operation, entry: JsonObject): string[] {
  const { node, method } = operation;
  const extensions = carriedExtensions(node);
  const read = Object.keys(node).filter((key) =>
    /^x-ai-(capabilities|adaptive-card|\w+-instructions)$/.test(key),
  );
  notes.addOthers(node, [...OPERATION_KEYS, ...Object.keys(extensions), ...read], labelOf(operation));
  // A confirmation would make a GET consequential, which in the source it is not.
  const confirmation = asObject(asObject(entry.capabilities)?.confirmation);
  if (confirmation && !confirmation.isNonConsequential && method === "get")
    extensions[CONSEQUENTIAL_EXTENSION] ??= false;
  return [
    ...(node.deprecated === true ? [DEPRECATED] : []),
    ...asArray(node.tags).map((tag) => `@tag(${stringLiteral(String(tag))})`),
    ...extensionDecorators(extensions),
  ];
}
