import { codeFlowOf } from "../model/sign-in.js";
import type { Action, ActionFunction, OpenApiRuntime } from "../model/types.js";
import {
  asObject,
  forEachString,
  objectsIn,
  unlessEmpty,
  unlessNone,
  type JsonObject,
} from "../platform/json.js";
import type { PluginFacts } from "../platform/manifests.js";
import { toYaml } from "../platform/yaml.js";
import type { OutputFile } from "./file.js";
import { withPlainSchemas } from "./plain-schemas.js";
import { toValidParameter } from "./valid-openapi.js";

/** A description for each of the action's HTTP runtimes. */
export function emitOpenApi({ facts, runtimes, functions: all }: Action): OutputFile[] {
  return runtimes.flatMap((runtime) => {
    if (runtime.kind !== "openapi") return [];
    const functions = all.filter((each) => each.runtime === runtime);
    // The Toolkit's register steps read the description of an API that has a sign-in.
    const isParsedFirst = functions.some(({ auth }) => auth.scheme);
    return { path: runtime.file, content: toYaml(toOpenApi(facts, functions, runtime)), isParsedFirst };
  });
}

/** What `@typespec/openapi3` wrote, under the names and with the auth that the model settled on. */
function toOpenApi(
  facts: PluginFacts,
  functions: readonly ActionFunction[],
  { document = {}, servers, apiVersion }: OpenApiRuntime,
): JsonObject {
  const plain = withPlainSchemas(document);
  const {
    openapi,
    info: written,
    paths: generated,
    components,
    tags,
    security,
    servers: _,
    ...extensions
  } = plain;
  const shared = Object.entries(asObject(asObject(components)?.parameters) ?? {}).map(([name, each]) => [
    name,
    toValidParameter(asObject(each) ?? {}),
  ]);
  const paths: Record<string, JsonObject> = {};
  for (const target of functions) {
    const { method = "", path = "", documentPath = "" } = target.http ?? {};
    const operation = asObject(asObject(asObject(generated)?.[documentPath])?.[method]);
    if (!operation) throw new Error(`The OpenAPI description lacks ${target.name}`);
    paths[path] = { ...paths[path], [method]: toOperation(operation, target) };
  }

  const info = asObject(written) ?? {};
  const { summary, ...allowedInfo } = info;
  const usedTags = Object.values(paths).flatMap((item) =>
    Object.values(item).flatMap((operation) => asObject(operation)?.tags ?? []),
  );
  return {
    openapi,
    info: {
      ...allowedInfo,
      title: info.title === "(title)" ? facts.name_for_human : info.title,
      version: apiVersion ?? info.version,
      description: info.description ?? facts.description_for_model ?? facts.description_for_human,
    },
    servers: servers.map(({ url, description }) => ({ url, description })),
    tags: unlessNone(objectsIn(tags).filter(({ name = null }) => usedTags.includes(name))),
    paths,
    components: unlessEmpty({
      ...reachableComponents(paths, { ...asObject(components), parameters: Object.fromEntries(shared) }),
      securitySchemes: toSecuritySchemes(functions),
    }),
    ...extensions,
  };
}

function toOperation(operation: JsonObject, { name, description, auth }: ActionFunction): JsonObject {
  const { operationId, summary, description: _, parameters, requestBody, responses, ...rest } = operation;
  return {
    operationId: name,
    summary,
    description,
    parameters: unlessNone(objectsIn(parameters).map(toValidParameter)),
    requestBody,
    responses,
    ...rest,
    security: auth.scheme && [{ [auth.scheme.name]: auth.scopes }],
  };
}

/** The Agents Toolkit registers every scope of a flow, so a flow lists only those that some function asks for. */
function toSecuritySchemes(functions: readonly ActionFunction[]): JsonObject | undefined {
  const schemes: JsonObject = {};
  for (const scheme of functions.flatMap(({ auth }) => auth.scheme ?? [])) {
    const { name, definition } = scheme;
    const flow = codeFlowOf(definition);
    const scopes = functions.flatMap(({ auth }) => (auth.scheme?.name === name ? auth.scopes : []));
    const flows = flow && {
      authorizationCode: { ...flow, scopes: Object.fromEntries(scopes.map((scope) => [scope, ""])) },
    };
    schemes[name] = { ...definition, flows };
  }
  return unlessEmpty(schemes);
}

/** The emitter also writes the models that extend one in use. */
function reachableComponents(paths: JsonObject, components: JsonObject): JsonObject {
  const reached: Record<string, JsonObject> = {};
  const pending: unknown[] = [paths];
  while (pending.length > 0) {
    // A discriminator's mapping holds references too, under keys other than `$ref`.
    forEachString(pending.pop(), (text) => {
      const [, kind = "", encoded = ""] = /^#\/components\/(\w+)\/([^/]+)/.exec(text) ?? [];
      const all = asObject(components[kind]) ?? {};
      const name = Object.hasOwn(all, encoded)
        ? encoded
        : Object.keys(all).find((key) => encodeURIComponent(key) === encoded);
      if (name === undefined || Object.hasOwn(reached[kind] ?? {}, name)) return;
      (reached[kind] ??= {})[name] = all[name];
      pending.push(all[name]);
    });
  }
  const byName = <T>(members: Record<string, T>): [string, T][] =>
    Object.entries(members).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(
    byName(reached).map(([kind, members]) => [kind, Object.fromEntries(byName(members))]),
  );
}
