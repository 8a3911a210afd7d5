import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { CommandError } from "../terminal.js";
import { renderDocument } from "./document.js";
import type { View } from "./view.js";

const LOOPBACK = "127.0.0.1";

const HEADERS = {
  "Cache-Control": "no-store",
  // The page holds the rest of its policy itself; a <meta> cannot say this part.
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

export interface PreviewServer {
  url: string;
  /** Gives every open page the new view. */
  show(view: View): void;
  close(): Promise<void>;
}

/** It has two addresses, the page and its stream of updates, and maps no address to a file. */
export async function startServer(port: number, first: View): Promise<PreviewServer> {
  let view = first;
  const listeners = new Set<ServerResponse>();
  const toEvent = (each: View): string => `data: ${JSON.stringify(each)}\n\n`;

  const server = createServer((request, response) => {
    const start = (status: number, type: string, more = {}): ServerResponse =>
      response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8`, ...more });
    const [path] = (request.url ?? "").split("?");
    if (!isOwnHost(request)) {
      start(403, "text/plain").end("The preview answers only at the address that the command printed.\n");
    } else if (request.method !== "GET" && request.method !== "HEAD") {
      start(405, "text/plain", { Allow: "GET, HEAD" }).end("The preview can only be read.\n");
    } else if (path === "/") {
      start(200, "text/html").end(renderDocument(view, "served"));
    } else if (path === "/events" && request.method === "GET") {
      start(200, "text/event-stream").write(`retry: 1000\n${toEvent(view)}`);
      listeners.add(response.on("close", () => listeners.delete(response)));
    } else {
      start(404, "text/plain").end("There is nothing here. The preview is at /.\n");
    }
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : undefined;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const cause = code === "EACCES" ? "is reserved" : "is in use";
    throw new CommandError(
      `Port ${port} ${cause}. Choose another with --port, or leave it out for a free one.`,
    );
  }

  const address = server.address();
  return {
    url: `http://${LOOPBACK}:${typeof address === "object" ? address?.port : port}/`,
    show(next) {
      view = next;
      const event = toEvent(view);
      for (const listener of listeners) listener.write(event);
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** Another site can point its own name at loopback, but the browser then sends that name. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? "") ?? ["", ""];
  return port === String(socket.localPort);
}
