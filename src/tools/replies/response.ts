import { createParser } from "eventsource-parser";
import { asObject, asString, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { NESTING_LIMIT, nestsTooDeeply } from "../../source/limits.js";
import { looksLikeError, ServerError } from "./server-error.js";

/** The status lines and headers that `curl -i` prints. It captures the last status. */
const HTTP_HEAD = /^(?:HTTP\/[\d.]+ (\d{3}.*)(?:\r?\n[\w-]+:.*)*\s*)+/;
/** No line of JSON starts so. */
const EVENT_LINE = /^(?:data|event|id|retry)?:/;

/**
 * The JSON documents in a response, also as an author copies it; `expected` is a sample of a successful one.
 * Throws a `ServerError` if it tells of a failure, and a `SyntaxError` if it holds no JSON.
 */
export function readResponse(text: string, isMcp: boolean, expected?: Json): Json[] {
  const [head = "", status = "200"] = HTTP_HEAD.exec(text.trimStart()) ?? [];
  const body = text.trimStart().slice(head.length).trim();
  if (parseInt(status) >= 300) throw new ServerError(`The server answered HTTP ${status.trim()}`, body);
  const messages = EVENT_LINE.test(body) ? readEvents(body) : [parseDocument(body)];
  const documents = isMcp ? messages.flatMap(unwrapToolResult) : messages;
  if (documents.length === 0) throw new SyntaxError("It holds no result");
  if (documents.every((each) => looksLikeError(each, expected)))
    throw new ServerError("This looks like an error from the server", JSON.stringify(documents[0]));
  return documents;
}

function parseDocument(text: string): Json {
  const json: Json = JSON.parse(text);
  if (nestsTooDeeply(json)) throw new SyntaxError(`It nests more than ${NESTING_LIMIT} deep`);
  return json;
}

export function tryDocument(text: string): Json | undefined {
  try {
    return parseDocument(text);
  } catch {
    return undefined;
  }
}

function readEvents(stream: string): Json[] {
  const messages: Json[] = [];
  const parser = createParser({
    onEvent({ event = "message", data }) {
      if (event === "error") throw new ServerError("The server sent an error event", data);
      if (event === "message" && data.trim() !== "") messages.push(parseDocument(data));
    },
  });
  // The blank line that ends the last event is seldom copied.
  parser.feed(`${stream}\n\n`);
  return messages;
}

function unwrapToolResult(json: Json): Json[] {
  const batch = objectsIn(json);
  if (batch[0]?.jsonrpc !== undefined) return batch.flatMap(unwrapToolResult);
  const outer = asObject(json);
  const reply = outer?.jsonrpc === undefined ? undefined : outer;
  // A notification, or a request of the server's own.
  if (reply?.method !== undefined) return [];
  const error = asObject(reply?.error);
  if (error) {
    const detail = [error.message, JSON.stringify(error.data)].filter((each) => typeof each === "string");
    throw new ServerError(
      `The server answered with the JSON-RPC error ${JSON.stringify(error.code ?? null)}`,
      detail.join(" "),
    );
  }
  const result = reply ? asObject(reply.result) : outer;
  const documents = documentsOfResult(result ?? {});
  return documents.length > 0 ? documents : [result ?? json];
}

/** Copilot applies its paths to the JSON within each text block of a tool's result. */
export function documentsOfResult({ content, isError }: JsonObject): Json[] {
  const texts = objectsIn(content).flatMap(({ type, text }) => (type === "text" && asString(text)) || []);
  if (isError === true) throw new ServerError("The tool reported an error (isError)", texts.join("\n"));
  // A block of prose gives no citation.
  return texts.map(tryDocument).filter((document) => document !== undefined);
}
