// An API-based message extension that stands without an agent.
import { asObject, asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { toActionId } from "../names.js";
import { Description } from "../openapi/description.js";
import { noteRest } from "../openapi/index.js";
import { describeFunction } from "../openapi/kiota.js";
import { labelOf, listOperations } from "../openapi/operations.js";
import { matchSignIn, type Vault } from "../openapi/security.js";
import { groupByServer } from "../openapi/servers.js";
import type { ActionPlan, FunctionPlan } from "../plan.js";
import { carry, same } from "../write/function.js";
import type { PackageFiles } from "./files.js";

export function readExtension(files: PackageFiles, extension: JsonObject): ActionPlan {
  const { manifest, project } = files;
  const { notes } = project;
  notes.addOthers(
    extension,
    ["composeExtensionType", "apiSpecificationFile", "authorization", "commands"],
    "the message extension",
  );
  const description = Description.open(
    files.readPlain(manifest, extension, "apiSpecificationFile", SIZE_LIMITS.description),
  );
  noteRest(description.root, notes);
  const operations = listOperations(description);
  const authorization = manifest.object(extension, "authorization") ?? {};

  const functions = manifest.objects(extension, "commands").map((command): FunctionPlan => {
    const name = manifest.text(command, "id");
    const operation = operations.find(({ node }) => node.operationId === name);
    if (!operation)
      throw manifest.fault(command, "id", `"${name}" is no operationId of ${description.main.path}.`);
    const entry = {
      description: describeFunction({ summary: command.description, ...operation.node }, name, notes),
    };
    const signIn = matchSignIn(description, operation, toAuth(authorization), notes);
    return { name, entry, operation, signIn, command: readCommand(files, command, name) };
  });
  for (const other of operations.filter((each) => !functions.some(({ operation }) => operation === each)))
    notes.add("An operation that is no command is left out", labelOf(other));

  const title = asString(asObject(description.root.info)?.title) ?? "Search";
  const [group, second] = groupByServer(description, functions, title, notes);
  if (!group || second)
    throw manifest.fault(extension, "commands", "A message extension needs commands, all on one server.");
  const { id: clientId, resource } = asObject(manifest.root.webApplicationInfo) ?? {};
  const singleSignOn = authorization.authType === "microsoftEntra" ? { clientId, resource } : undefined;
  const runtime = { kind: "http", description, servers: group.servers, extension: { singleSignOn } } as const;
  return { id: toActionId(title), facts: { name_for_human: title }, runtime, functions };
}

function toAuth({
  authType,
  apiSecretServiceAuthConfiguration: key,
  oAuthConfiguration: oauth,
}: JsonObject): { vault?: Vault; referenceId?: string } {
  if (authType === "oAuth2.0")
    return { vault: "OAuthPluginVault", referenceId: asString(asObject(oauth)?.oAuthConfigurationId) };
  if (authType !== "apiSecretServiceAuth") return {};
  return { vault: "ApiKeyPluginVault", referenceId: asString(asObject(key)?.apiSecretRegistrationId) };
}

function readCommand(files: PackageFiles, command: JsonObject, name: string): JsonObject {
  const { manifest, project } = files;
  const fileKey = "apiResponseRenderingTemplateFile";
  const template = command[fileKey] === undefined ? {} : files.read(manifest, command, fileKey).root;
  const layout = carry(
    project,
    template,
    {
      $schema: "",
      version: "",
      jsonPath: "path",
      responseLayout: "layout",
      responseCardTemplate: "card",
      previewCardTemplate: "preview",
    },
    name,
  );
  const preview = carry(project, layout?.preview, same("title", "subtitle", "text", "image"), name);
  const parameters = manifest
    .objects(command, "parameters")
    .map((parameter) => [
      manifest.text(parameter, "name"),
      carry(
        project,
        parameter,
        { ...same("title", "description", "inputType"), name: "", isRequired: "" },
        name,
      ) ?? {},
    ]);
  return {
    ...carry(
      project,
      command,
      {
        ...same("title", "description", "context", "initialRun"),
        id: "",
        type: "",
        parameters: "",
        [fileKey]: "",
      },
      name,
    ),
    parameters: unlessEmpty(Object.fromEntries(parameters)),
    resultsPath: asString(layout?.path)?.replace(/^\$\.?/, "") || undefined,
    layout: layout?.layout,
    preview: preview && { ...preview, image: carry(project, preview.image, same("url"), name)?.url },
    card: layout?.card,
  };
}
