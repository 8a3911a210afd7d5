import type { Namespace } from "@typespec/compiler";
import {
  messageExtensions,
  searchCommands,
  type SearchCommand as WrittenCommand,
} from "../../decorators/action.js";
import { generateCard, generatePreview } from "../../model/cards/generated.js";
import { inferResults, leadsNowhere } from "../../model/cards/inference.js";
import { fromResultsPath, toResultsPath } from "../../model/cards/json-path.js";
import { extensionOpenApiFile, withoutDeviceName } from "../../model/layout.js";
import { commandInputs } from "../../model/shapes/inputs.js";
import { isScalar, withoutNull } from "../../model/shapes/shape.js";
import { singleLine, toWords } from "../../model/text.js";
import type { ActionFunction, MessageExtension, SearchCommand } from "../../model/types.js";
import { asObject, type JsonObject } from "../../platform/json.js";
import { COUNT_LIMITS, shorten, TEXT_LIMITS } from "../../platform/limits.js";
import { derived, placed, placeOf, placeThroughout } from "../../source/place.js";
import { assignActionIds, readApi } from "../action/index.js";
import { readCard } from "../action/semantics.js";
import { contentsOf } from "../agent/selection.js";
import type { Reader } from "../reader.js";

const INPUT_TYPES: Readonly<Record<string, string>> = {
  integer: "number",
  number: "number",
  boolean: "toggle",
  date: "date",
  time: "time",
};

export async function readMessageExtension(
  reader: Reader,
  namespace: Namespace,
  user: Namespace,
): Promise<MessageExtension | undefined> {
  const { program, env } = reader;
  const declared = env.fill(messageExtensions.last(program, namespace));
  const grants = contentsOf(program, namespace)
    .operations.filter((operation) => searchCommands.has(program, operation))
    .map((operation) => ({ operation, source: operation }));
  const selection = { api: namespace, grants, isWhole: false, at: namespace };
  const id = assignActionIds(reader, [selection]).get(selection) ?? "";
  const api = await readApi(reader, selection, id, user, extensionOpenApiFile(id));
  if (!declared) return undefined;
  const commands = api.functions.map((each) => readCommand(reader, api.id, each));
  return placed({ api, commands, singleSignOn: declared.options?.singleSignOn }, placeOf(declared));
}

export function toComposeExtension(extension: MessageExtension): JsonObject {
  const entry = {
    composeExtensionType: "apiBased",
    apiSpecificationFile: extensionOpenApiFile(extension.api.id),
    authorization: toAuthorization(extension),
    commands: placed(
      extension.commands.map((command) => command.entry),
      placeOf(extension),
    ),
  };
  return placed(entry, placeOf(extension));
}

function toAuthorization({ singleSignOn, api }: MessageExtension): JsonObject {
  if (singleSignOn)
    return { authType: "microsoftEntra", microsoftEntraConfiguration: { supportsSingleSignOn: true } };
  const auth = api.functions[0]?.auth;
  if (!auth || auth.type === "None") return { authType: "none" };
  const authorization =
    auth.type === "OAuthPluginVault"
      ? { authType: "oAuth2.0", oAuthConfiguration: { oAuthConfigurationId: auth.referenceId } }
      : {
          authType: "apiSecretServiceAuth",
          apiSecretServiceAuthConfiguration: { apiSecretRegistrationId: auth.referenceId },
        };
  return placeThroughout(authorization, placeOf(auth, "referenceId"));
}

function readCommand(reader: Reader, apiId: string, target: ActionFunction): SearchCommand {
  const { program, env, report } = reader;
  const { operation } = reader.grants.get(target) ?? {};
  const record = operation && env.fill(searchCommands.last(program, operation));
  const written = record?.command ?? placed<WrittenCommand>({}, placeOf(record ?? target));
  const at = placeOf(written);
  const entry: JsonObject = {
    id: target.name,
    type: "query",
    title: singleLine(written.title) ?? shorten(toWords(target.name), TEXT_LIMITS.commandTitle),
    description: singleLine(written.description) ?? shortDescription(target.description),
    context: written.context ? [...new Set(written.context)] : ["compose", "commandBox"],
    initialRun: written.initialRun,
    parameters: readParameters(reader, target, written),
    apiResponseRenderingTemplateFile: withoutDeviceName(`${apiId}-${target.name}-template.json`),
  };

  const dataPath = written.resultsPath === undefined ? undefined : fromResultsPath(written.resultsPath);
  // A path that matches nothing is reported by itself, and should not cost the command its card as well.
  const isAstray = dataPath !== undefined && leadsNowhere(target.response, dataPath);
  const results = inferResults(target.response, isAstray ? undefined : dataPath, {});
  const inferred = results && generatePreview(results);
  const stated = written.preview;
  const image =
    stated?.image === undefined ? undefined : placed({ url: stated.image }, placeOf(stated, "image"));
  const preview = stated ? derived({ ...stated, image }, stated) : inferred && placeThroughout(inferred, at);
  const own = typeof written.card === "string" ? written.card : asObject(written.card);
  const generated = own === undefined && results ? generateCard(results) : undefined;
  const card =
    own === undefined
      ? generated && placeThroughout(generated, at)
      : readCard(reader, own, placeOf(written, "card"));
  const missing = [preview ? [] : ["preview"], card || own !== undefined ? [] : ["card"]].flat();
  if (missing.length > 0)
    report("extension-missing-template", at, { name: target.name, missing: missing.join(" and ") });

  const command: SearchCommand = {
    function: target,
    entry: derived(entry, written, { id: { at: placeOf(target, "name") } }),
    resultsPath: written.resultsPath ?? (results && toResultsPath(results.path)),
    layout: written.layout ?? "list",
    // The stand-in keeps the later checks quiet about a card that has been reported.
    card: card ?? placed({ type: "AdaptiveCard", version: "1.5" }, at),
    preview: preview ?? placed({}, at),
  };
  return derived(command, written);
}

function readParameters(
  { env }: Reader,
  target: ActionFunction,
  { parameters: written }: WrittenCommand,
): JsonObject[] {
  const inputs = commandInputs(target);
  const names = inputs.map(({ name }) => name);
  const entries = (written ? Object.keys(written) : names).map((name): JsonObject => {
    const input = inputs[names.indexOf(name)];
    const stated = written?.[name];
    if (!input) return placed({ name, title: name }, placeOf(written ?? target, name));
    const shape = withoutNull(input.shape);
    const values = isScalar(shape) && shape.kind === "string" ? shape.values : undefined;
    const choices = values && values.length <= COUNT_LIMITS.commandChoices ? values : undefined;
    const format = isScalar(shape) ? shape.format : undefined;
    const entry: JsonObject = {
      name,
      title: singleLine(stated?.title) ?? shorten(toWords(name), TEXT_LIMITS.commandTitle),
      description: singleLine(stated?.description) ?? shortDescription(input.description),
      inputType: stated?.inputType ?? (choices ? "choiceset" : (INPUT_TYPES[format ?? shape.kind] ?? "text")),
      choices: choices?.map((value) => ({ title: String(value), value: String(value) })),
      isRequired: (!input.optional && input.default === undefined) || undefined,
      value: input.default === undefined ? undefined : String(input.default),
    };
    return env.fill(stated ? derived(entry, stated) : placed(entry, placeOf(input)));
  });
  return placed(entries, written ? placeOf(written) : placeOf(target));
}

function shortDescription(text: string | undefined): string | undefined {
  return text ? shorten(singleLine(text), TEXT_LIMITS.commandDescription) : undefined;
}
