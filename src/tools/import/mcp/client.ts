// The only module that uses the MCP SDK. The build replaces it with a bundle, so it imports nothing of ours.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { SSEClientTransport } from "@modelcontextprotocol/sdk/client/sse.js";
import {
  StreamableHTTPClientTransport,
  StreamableHTTPError,
} from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { PaginatedResultSchema } from "@modelcontextprotocol/sdk/types.js";

const MOST_PAGES = 100;

export interface ServerListing {
  /** What the server calls itself. */
  name?: string;
  instructions?: string;
  tools: unknown[];
}

export interface ClientSettings {
  version: string;
  /** For the whole exchange, in milliseconds. */
  timeout: number;
}

/** Asks over streamable HTTP, and then over the older SSE transport. */
export async function listServerTools(url: URL, settings: ClientSettings): Promise<ServerListing> {
  try {
    return await list(new StreamableHTTPClientTransport(url), settings);
  } catch (error) {
    if (!(error instanceof StreamableHTTPError) || ![400, 404, 405].includes(error.code ?? 0)) throw error;
    return list(new SSEClientTransport(url), settings).catch(() => Promise.reject(error));
  }
}

async function list(transport: Transport, { version, timeout }: ClientSettings): Promise<ServerListing> {
  const client = new Client({ name: "typespec-copilot", version });
  let timer: NodeJS.Timeout | undefined;
  // The SDK's own timeouts do not cover a stream that opens and stays silent.
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`it gave no answer within ${timeout / 1000} s`)), timeout);
  });
  try {
    return await Promise.race([exchange(client, transport), deadline]);
  } finally {
    clearTimeout(timer);
    await client.close();
  }
}

async function exchange(client: Client, transport: Transport): Promise<ServerListing> {
  await client.connect(transport);
  const server = client.getServerVersion();
  const listing: ServerListing = {
    name: server?.title ?? server?.name,
    instructions: client.getInstructions(),
    tools: [],
  };
  if (!client.getServerCapabilities()?.tools) return listing;
  let cursor: string | undefined;
  for (let page = 0; page < MOST_PAGES; page++) {
    // `listTools` would drop the members that this SDK does not know.
    const result = await client.request(
      { method: "tools/list", params: cursor ? { cursor } : {} },
      PaginatedResultSchema,
    );
    if (!Array.isArray(result.tools)) throw new Error('its answer has no list of "tools"');
    listing.tools.push(...result.tools);
    cursor = result.nextCursor;
    if (!cursor) return listing;
  }
  throw new Error(`its list of tools goes on past ${MOST_PAGES} pages`);
}
