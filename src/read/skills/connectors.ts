// An MCP server of the source as one of the app's connectors.
import { getDoc, type Namespace } from "@typespec/compiler";
import { mcpServers } from "../../decorators/action.js";
import { packageStores } from "../../decorators/agent.js";
import { toPlace } from "../../decorators/places.js";
import { connectorToolsFile } from "../../model/layout.js";
import { callsOf } from "../../model/sign-in.js";
import { singleLine, toWords } from "../../model/text.js";
import type { Action, Connector } from "../../model/types.js";
import type { JsonObject } from "../../platform/json.js";
import { optionalText } from "../../platform/translatable.js";
import { VERSIONS } from "../../platform/versions.js";
import { derived, originOf, placed, placeOf } from "../../source/place.js";
import { assignActionIds, metadataOf, noteRead } from "../action/index.js";
import { readMcpServer } from "../action/mcp.js";
import { settle } from "../action/settle.js";
import { checkWrapper } from "../action/wrappers.js";
import { contentsOf, selectWhole, type Selection } from "../agent/selection.js";
import type { Reader } from "../reader.js";

export async function readConnectors(reader: Reader, owner: Namespace): Promise<Connector[]> {
  const { program, report } = reader;
  const selections = packageStores.connector.inSourceOrder(program, owner).flatMap((written) => {
    const at = placeOf(written, "server");
    if (mcpServers.has(program, written.server)) return selectWhole(program, written.server, at);
    report("invalid-connector/not-a-server", at, { name: written.server.name });
    return [];
  });

  const connectors: Connector[] = [];
  for (const [selection, id] of assignActionIds(reader, selections))
    connectors.push(await readConnector(reader, selection, id, owner));
  return connectors;
}

async function readConnector(
  reader: Reader,
  selection: Selection,
  id: string,
  owner: Namespace,
): Promise<Connector> {
  const { program, env } = reader;
  const { api: server } = selection;
  const at = toPlace(selection.at);
  const settled = await settle(reader, selection, owner);
  checkWrapper(reader, settled);
  const { runtimes, functions } = readMcpServer(reader, settled, "connector");
  const metadata = metadataOf(reader, server);
  const doc = getDoc(program, server);
  const name = singleLine(metadata?.nameForHuman) ?? toWords(server.name);
  const key = metadata?.descriptionForHuman === undefined ? "descriptionForModel" : "descriptionForHuman";
  const description = optionalText(metadata?.[key]) ?? (doc ? env.text(doc, server) : undefined);
  const facts = placed(
    { name_for_human: name, namespace: id, description_for_human: description ?? name },
    at,
  );
  const api = placed<Action>(
    { id, version: VERSIONS.plugin.preferred, facts, starters: [], runtimes, functions },
    at,
    { id: originOf(metadata, "id") },
  );

  noteRead(reader, api, selection);

  const entry = placed<JsonObject>(
    { id, displayName: name, description, toolSource: toToolSource(api) },
    at,
    {
      id: originOf(metadata, "id"),
      displayName: originOf(metadata, "nameForHuman"),
      description: originOf(metadata, key) ?? { at: toPlace(server) },
    },
  );
  const known = runtimes.flatMap((runtime) => runtime.savedTools?.map((tool) => String(tool.name)) ?? []);
  const granted = new Set(selection.grants.map(({ operation }) => operation));
  const unmarked = contentsOf(program, server).operations.filter((each) => !granted.has(each));
  const listed = new Set(functions.map((each) => each.name));
  const unlisted = [...new Set([...known, ...unmarked.map((each) => each.name)])].filter(
    (tool) => !listed.has(tool),
  );
  return placed({ api, entry, unlisted }, at);
}

function toToolSource(api: Action): JsonObject | undefined {
  const [call] = callsOf(api);
  if (call?.runtime.kind !== "mcp") return undefined;
  const { runtime, auth } = call;
  const at = placeOf(api);
  // Without one, Cowork would try to register a client.
  const authorization = derived({ type: auth.type, referenceId: auth.referenceId }, auth);
  const mcpToolDescription = runtime.dynamic ? undefined : placed({ file: connectorToolsFile(api) }, at);
  const server = { mcpServerUrl: runtime.url, mcpToolDescription, authorization };
  return placed({ remoteMcpServer: placed(server, at, { mcpServerUrl: originOf(runtime, "url") }) }, at);
}
