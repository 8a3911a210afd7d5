import type { Action, OpenApiRuntime } from "../model/types.js";
import { asObject } from "../platform/json.js";
import { jsonFile, type OutputFile } from "./file.js";

/** What an application needs of an API, in the format of the IETF draft "API Manifest". */
export function emitApiManifest(action: Action, runtime: OpenApiRuntime, application: string): OutputFile {
  const { id, facts, functions } = action;
  const info = asObject(runtime.document?.info);
  const publisher = asObject(info?.contact)?.name ?? facts.name_for_human;
  const scopes = [...new Set(functions.flatMap(({ auth }) => auth.scopes))];
  return jsonFile(`${id}-apimanifest.json`, {
    applicationName: application,
    // The format wants both members or no publisher, and we invent no address.
    publisher: facts.contact_email && { name: publisher, contactEmail: facts.contact_email },
    apiDependencies: {
      [id]: {
        apiDescriptionUrl: runtime.file,
        apiDescriptionVersion: runtime.apiVersion ?? info?.version,
        apiDeploymentBaseUrl: runtime.servers[0]?.url.replace(/\/?$/, "/"),
        authorizationRequirements:
          scopes.length > 0 ? { access: [{ type: "delegated", content: { scopes } }] } : undefined,
        requests: functions.flatMap(({ http }) =>
          http ? [{ method: http.method.toUpperCase(), uriTemplate: http.path.replace(/^\//, "") }] : [],
        ),
      },
    },
  });
}
