// An MCP client. It loads the SDK, so import it only when it is needed.
import { asObject, asString, tryJson, type Json, type JsonObject } from "../../platform/json.js";
import { SIZE_LIMITS, TIME_LIMITS } from "../../source/limits.js";
import { OWN_PACKAGE } from "../project/installation.js";
import { quote, type Access } from "./access.js";
import { HttpClient, isEventStream, NetworkError } from "./http.js";
import { withoutNulls } from "./mcp-nulls.js";
import {
  Client,
  ProtocolError,
  ProtocolErrorCode,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  SSEClientTransport,
  StreamableHTTPClientTransport,
  UnsupportedProtocolVersionError,
  type StandardSchemaV1,
} from "./mcp-sdk.js";

const MOST_PAGES = 100;
/** In milliseconds. */
const TIME_TO_END_SESSION = 3000;

/** The SDK's own schemas would drop the members that it does not know. */
const ANY_RESULT: StandardSchemaV1<unknown, JsonObject> = {
  "~standard": {
    version: 1,
    vendor: "typespec-copilot",
    validate: (value) => ({ value: asObject(value) ?? {} }),
  },
};

export interface McpSession {
  /** What the server calls itself. */
  name?: string;
  instructions?: string;
  /** Only the transport of 2024 answers. */
  isSseOnly: boolean;
  request(method: string, params: JsonObject): Promise<JsonObject>;
}

/** Connects, runs `work`, and ends the session. Whatever the server does wrong is a `NetworkError`. */
export async function withMcpServer<T>(
  url: URL,
  access: Access,
  work: (session: McpSession) => Promise<T>,
): Promise<T> {
  const connection = new Connection(url, access);
  try {
    return await connection.guard(async () => work(await connection.open()));
  } finally {
    await connection.close();
  }
}

/** Every page of `tools/list`. It is asked even of a server that forgets to declare its tools. */
export async function listTools(session: McpSession): Promise<Json[]> {
  const pages: Json[][] = [];
  let cursor: Json | undefined;
  while (pages.length < MOST_PAGES) {
    const { tools, nextCursor } = await session.request("tools/list", cursor === undefined ? {} : { cursor });
    if (!Array.isArray(tools)) throw new NetworkError('its answer has no list of "tools"', "refused");
    // An empty cursor is a cursor. A server that means "no more" by it gives the first page again.
    const isFirstAgain = cursor === "" && JSON.stringify(tools) === JSON.stringify(pages[0]);
    if (!isFirstAgain) pages.push(tools);
    if (isFirstAgain || nextCursor === undefined) return pages.flat();
    cursor = nextCursor;
  }
  throw new NetworkError(`its list of tools goes on past ${MOST_PAGES} pages`, "refused");
}

class Connection {
  readonly #http: HttpClient;
  readonly #timeout: number;
  readonly #opened: { client: Client; transport: StreamableHTTPClientTransport | SSEClientTransport }[] = [];
  /** The SDK wraps or swallows what goes wrong in a request or a stream, so that is told here. */
  #fail: (error: unknown) => void = () => undefined;
  #isClosed = false;
  #hasSpoken = false;

  constructor(
    private readonly url: URL,
    private readonly access: Access,
  ) {
    this.#timeout = access.timeout ?? TIME_LIMITS.answer;
    this.#http = new HttpClient(url, access, SIZE_LIMITS.packed);
  }

  /** The SDK's own timeouts do not cover a stream that opens and stays silent. */
  async guard<T>(work: () => Promise<T>): Promise<T> {
    const failure = new Promise<never>((_, reject) => (this.#fail = reject));
    const late = new NetworkError(`it gave no answer within ${this.#timeout / 1000} s`, "unreachable");
    const timer = setTimeout(this.#fail, this.#timeout, late);
    try {
      return await Promise.race([work(), failure]);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Tries the newest protocol, then the handshake of 2025, then the transport of 2024. */
  async open(): Promise<McpSession> {
    try {
      return await this.#connect("auto").catch((error) => {
        // Some older servers fail on a method that they do not know, or never answer it.
        const codes = [SdkErrorCode.EraNegotiationFailed, SdkErrorCode.RequestTimeout];
        if (error instanceof SdkError && codes.includes(error.code)) return this.#connect("legacy");
        throw error;
      });
    } catch (error) {
      const fault = this.#explain(error);
      if (!(error instanceof SdkHttpError) || ![400, 404, 405].includes(error.status)) throw fault;
      return this.#connect("sse").catch((other) => {
        throw this.#hasSpoken ? this.#explain(other) : fault;
      });
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const { client, transport } of this.#opened) {
      // The server ends a session by itself in time, so a failure here is none of the user's concern.
      if (transport instanceof StreamableHTTPClientTransport)
        await transport.terminateSession().catch(() => undefined);
      await client.close();
      await transport.close();
    }
  }

  async #connect(mode: "auto" | "legacy" | "sse"): Promise<McpSession> {
    if (this.#isClosed) throw new NetworkError("it hung up", "unreachable");
    const isSseOnly = mode === "sse";
    const client = new Client(
      { name: "typespec-copilot", version: OWN_PACKAGE.version },
      { versionNegotiation: { mode: isSseOnly ? "legacy" : mode, probe: { timeoutMs: this.#timeout / 2 } } },
    );
    const transport = new (isSseOnly ? SSEClientTransport : StreamableHTTPClientTransport)(this.url, {
      fetch: (url, init = {}) =>
        this.#fetch(new URL(url), init, isSseOnly).catch((error) => {
          if (error instanceof NetworkError) this.#fail(error);
          throw error;
        }),
    });
    this.#opened.push({ client, transport });
    client.onerror = (error) => {
      if (error.cause instanceof NetworkError) this.#fail(error.cause);
    };
    await client.connect(transport);
    this.#hasSpoken = true;
    const server = client.getServerVersion();
    return {
      name: server?.title ?? server?.name,
      instructions: client.getInstructions(),
      isSseOnly,
      request: (method, params) =>
        client.request({ method, params }, ANY_RESULT).catch((error) => {
          const isUnknown = error instanceof ProtocolError && error.code === ProtocolErrorCode.MethodNotFound;
          throw isUnknown && !client.getServerCapabilities()?.tools
            ? new NetworkError("it has no tools", "refused")
            : this.#explain(error);
        }),
    };
  }

  async #fetch(url: URL, init: RequestInit, isSse: boolean): Promise<Response> {
    const { method = "GET" } = init;
    // It has a time of its own, since the session must end after a failure too.
    if (method === "DELETE") {
      const access = { headers: this.access.headers, timeout: TIME_TO_END_SESSION };
      const http = new HttpClient(this.url, access, SIZE_LIMITS.text);
      return (await http.request(url, { ...init, signal: undefined })).response;
    }
    // We listen for nothing that the server sends unasked.
    if (method === "GET" && !isSse && !new Headers(init.headers).has("last-event-id"))
      return new Response(null, { status: 405 });

    const answer = await this.#http.request(url, init);
    const { response } = answer;
    const { status } = response;
    const type = response.headers.get("content-type") ?? "";
    // Only a request is answered with content: the receipt for any other message may name any type.
    const isPage = status === 200 && !isSse && /^text\/html\b/i.test(type) && /"id":/.test(String(init.body));
    if (isPage || status === 401 || status === 403) {
      await response.body?.cancel();
      throw isPage ? this.#http.pageFault(answer.url) : this.#http.statusFault(status, answer.url);
    }
    this.#hasSpoken ||= response.ok && isEventStream(response);
    return withoutNulls(response);
  }

  #explain(error: unknown): NetworkError {
    if (error instanceof NetworkError) return error;
    if (!(error instanceof Error)) throw error;
    const refuse = (reason: string): NetworkError => new NetworkError(reason, "refused");
    const said = (text: string): string => quote(text, this.access);
    if (error instanceof UnsupportedProtocolVersionError) {
      return refuse(
        `it refuses MCP's protocol version ${said(error.requested)}, and says that it supports ${said(error.supported.join(", "))}`,
      );
    }
    if (error instanceof ProtocolError) return refuse(`it answers with the error "${said(error.message)}"`);
    if (error instanceof SdkHttpError) {
      const message = rpcErrorIn(error.data.text);
      const reason = `it answers with HTTP ${error.status}`;
      if (message !== undefined) return refuse(`${reason}: "${said(message)}"`);
      return new NetworkError(reason, this.#hasSpoken || error.status === 500 ? "refused" : "other");
    }
    const isMalformed =
      /^(ZodError|SyntaxError)$/.test(error.name) ||
      (error instanceof SdkError &&
        [SdkErrorCode.ClientHttpUnexpectedContent, SdkErrorCode.InvalidResult].includes(error.code));
    if (!isMalformed) return refuse(said(error.message));
    return new NetworkError("its answer is not what MCP prescribes", this.#hasSpoken ? "refused" : "other");
  }
}

function rpcErrorIn(body: unknown): string | undefined {
  const { jsonrpc, error } = asObject(tryJson(String(body))) ?? {};
  return jsonrpc ? asString(asObject(error)?.message) : undefined;
}
