// An API-based message extension that stands without an agent.
import { words } from "../../../model/text.js";
import { extensionAuthOf } from "../../../package/manifests.js";
import { Description } from "../../../package/openapi/description.js";
import { labelOf, listOperations } from "../../../package/openapi/operations.js";
import { asObject, asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import { toActionId } from "../names.js";
import { noteRest } from "../openapi/index.js";
import { describeFunction } from "../openapi/kiota.js";
import { matchSignIn } from "../openapi/security.js";
import { groupByServer } from "../openapi/servers.js";
import type { ActionPlan, FunctionPlan } from "../plan.js";
import { carrierTo } from "../write/function.js";
import type { PackageFiles } from "./files.js";

export function readExtension(files: PackageFiles, extension: JsonObject): ActionPlan {
  const { manifest, project } = files;
  const { notes } = project;
  const carried = words("composeExtensionType apiSpecificationFile authorization commands");
  notes.addOthers(extension, carried, "the message extension");
  const description = Description.open(files.readDescription(manifest, extension, "apiSpecificationFile"));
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
    const signIn = matchSignIn(description, operation, extensionAuthOf(authorization), notes);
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

function readCommand(files: PackageFiles, command: JsonObject, name: string): JsonObject {
  const { manifest, project } = files;
  const carry = carrierTo(project, name);
  const fileKey = "apiResponseRenderingTemplateFile";
  const file = command[fileKey] === undefined ? {} : files.read(manifest, command, fileKey).root;
  const template = carry(
    file,
    "jsonPath responseLayout responseCardTemplate previewCardTemplate",
    "$schema version",
  );
  const preview = carry(template?.previewCardTemplate, "title subtitle text image");
  const parameters = manifest
    .objects(command, "parameters")
    .map((parameter) => [
      manifest.text(parameter, "name"),
      carry(parameter, "title description inputType", "name isRequired") ?? {},
    ]);
  return {
    ...carry(command, "title description context initialRun", `id type parameters ${fileKey}`),
    parameters: unlessEmpty(Object.fromEntries(parameters)),
    resultsPath: asString(template?.jsonPath)?.replace(/^\$\.?/, "") || undefined,
    layout: template?.responseLayout,
    preview: preview && { ...preview, image: carry(preview.image, "url")?.url },
    card: template?.responseCardTemplate,
  };
}
