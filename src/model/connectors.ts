// The connectors of an app manifest, whether the source or the author wrote them there.
import { asObject, objectsIn, type JsonObject } from "../platform/json.js";

export interface ConnectorEntry {
  entry: JsonObject;
  /** Its remote MCP server, unless its tools come from elsewhere. */
  server?: JsonObject;
  authorization?: JsonObject;
}

export function connectorsIn(manifest: JsonObject): ConnectorEntry[] {
  return objectsIn(manifest.agentConnectors).map((entry) => {
    const server = asObject(asObject(entry.toolSource)?.remoteMcpServer);
    return { entry, server, authorization: asObject(server?.authorization) };
  });
}
