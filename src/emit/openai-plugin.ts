import { codeFlowOf } from "../model/sign-in.js";
import type { Action, OpenApiRuntime } from "../model/types.js";
import { jsonFile, type OutputFile } from "./file.js";

export function emitOpenAiPlugin(action: Action, { file }: OpenApiRuntime, isOnlyOne: boolean): OutputFile {
  const { facts } = action;
  return jsonFile(`${isOnlyOne ? "" : `${action.id}-`}openai-plugins.json`, {
    schema_version: "v1",
    name_for_human: facts.name_for_human,
    name_for_model: facts.name_for_human,
    description_for_human: facts.description_for_human,
    description_for_model: facts.description_for_model ?? facts.description_for_human,
    auth: toAuth(action),
    api: { type: "openapi", url: file },
    logo_url: facts.logo_url,
    contact_email: facts.contact_email,
    legal_info_url: facts.legal_info_url,
  });
}

/** The format has one auth for the whole API: that of the first function that has any. */
function toAuth({ functions }: Action): object {
  const scheme = functions.find(({ auth }) => auth.scheme)?.auth.scheme;
  if (!scheme) return { type: "none" };
  const flow = codeFlowOf(scheme.definition);
  if (!flow) return { type: "user_http", authorization_type: "bearer" };
  return {
    type: "oauth",
    client_url: flow.authorizationUrl,
    scope: [
      ...new Set(functions.flatMap(({ auth }) => (auth.scheme?.name === scheme.name ? auth.scopes : []))),
    ].join(" "),
    authorization_url: flow.tokenUrl,
    authorization_content_type: "application/x-www-form-urlencoded",
  };
}
