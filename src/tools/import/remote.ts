// A source at a URL: a description with the files below it, or else an MCP server.
import { posix } from "node:path";
import { Document } from "../../package/files/document.js";
import { refuseFile, type SourceTree } from "../../package/files/tree.js";
import { isDescription } from "../../package/openapi/description.js";
import { decodePart } from "../../platform/json-pointer.js";
import { forEachString, type Json } from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { formatSize, SIZE_LIMITS } from "../../source/limits.js";
import { decodeText } from "../../source/read-file.js";
import { HIDDEN, withoutCredentials, type Access } from "../network/access.js";
import { asNetworkError, HttpClient, isEventStream, NetworkError, showAddress } from "../network/http.js";
import { CommandError } from "../terminal.js";
import type { Notes } from "./notes.js";

const MOST_FILES = 2000;
const AT_ONCE = 6;
/** Without event streams, so that an MCP server does not open one. */
const ACCEPT = "application/json, application/yaml, */*;q=0.5";
/** Tells a description, even a broken one, from what an MCP server may say of itself. */
const VERSION_KEY = /(^|[{,]\s*)["']?(openapi|swagger)["']?\s*:\s*["']?\d/m;

export type SourceKind = "openapi" | "mcp";

export interface ServerListing {
  url: URL;
  name?: string;
  instructions?: string;
  isSseOnly: boolean;
  tools: Json[];
}

/** Asks for a description first, because a GET changes nothing. Of two failures, it tells the one that says more. */
export async function openAddress(
  url: URL,
  options: Access & { as?: SourceKind },
  notes: Notes,
): Promise<DescriptionSource | ServerListing> {
  const hide = (text: string): string => {
    const hidden = withoutCredentials(text, options);
    if (hidden !== text) notes.add(`The source repeats the value of a header, which is written ${HIDDEN}.`);
    return hidden;
  };
  const refuse = (task: string, { message }: NetworkError): CommandError =>
    new CommandError(`Cannot ${task} ${showAddress(url)}: ${message}.`);

  let failure: NetworkError | undefined;
  if (options.as !== "mcp") {
    const files = new RemoteFiles(new HttpClient(url, options, SIZE_LIMITS.description), hide);
    const isSure = options.as === "openapi" || /\.(json|ya?ml)$/i.test(url.pathname);
    const found = await files.open(isSure).catch(asNetworkError);
    if (!(found instanceof NetworkError)) return found;
    if (isSure || found.kind === "unreachable") throw refuse("import", found);
    failure = found;
  }

  const { listTools, withMcpServer } = await import("../network/mcp.js");
  const listing = await withMcpServer(url, options, async (session): Promise<ServerListing> => {
    const { name, instructions, isSseOnly } = session;
    const said = { name, instructions, tools: await listTools(session) };
    return {
      url,
      isSseOnly,
      ...JSON.parse(JSON.stringify(said, (_, value) => (typeof value === "string" ? hide(value) : value))),
    };
  }).catch(asNetworkError);
  if (!(listing instanceof NetworkError)) return listing;
  // An MCP server refuses a plain GET, so that failure says nothing of it.
  if (failure && listing.kind === "other" && !/HTTP 40[056]$/.test(failure.message))
    throw refuse("import", failure);
  const isUnknown = failure?.kind === "refused" || (failure && listing.kind === "other");
  throw refuse(isUnknown ? "import" : "list the tools of the MCP server at", listing);
}

export interface DescriptionSource {
  document: Document;
  /** Fetches the files that the document's `$ref`s lead to. Reading is not asynchronous, so this comes first. */
  fetchReferences?: () => Promise<void>;
}

class RemoteFiles {
  /** By address. A failure counts only once a selected operation needs that file. */
  readonly #files = new Map<string, TextFile | InputError>();

  constructor(
    private readonly http: HttpClient,
    private readonly hide: (text: string) => string,
  ) {}

  async open(isSure: boolean): Promise<DescriptionSource> {
    const { file, url } = await this.#download(this.http.address);
    const other = new NetworkError(
      `its answer is no OpenAPI description (no "openapi" or "swagger")${isSure ? "" : ", and it is no MCP server"}`,
      "other",
    );
    if (!isSure && !VERSION_KEY.test(file.text)) throw other;
    const document = new Document(this.#treeAt(url), pathWithin(url, url) ?? "", file);
    if (!isDescription(document.root)) throw other;
    this.#files.set(document.path, file);
    return { document, fetchReferences: () => this.#fetchReferences(document, url) };
  }

  async #download(address: URL): Promise<{ file: TextFile; url: URL }> {
    const { response, url } = await this.http.request(address, { headers: { accept: ACCEPT } });
    if (!response.ok || isEventStream(response)) {
      await response.body?.cancel();
      throw response.ok
        ? new NetworkError("it answers with an event stream", "other")
        : this.http.statusFault(response.status, url);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    // A server's word on the type is not to be trusted, either way.
    if (/^\s*</.test(bytes.toString("utf8", 0, 1000))) throw this.http.pageFault(url);
    const { path, text } = decodeText(showAddress(address), bytes);
    return { file: { path, text: this.hide(text) }, url };
  }

  async #fetchReferences(main: Document, base: URL): Promise<void> {
    const wanted = new Set([main.path]);
    const queue: string[] = [];
    const collect = ({ root, path: from }: Document): void =>
      forEachString(root, (text, _, key) => {
        if (key !== "$ref" || text.startsWith("#")) return;
        const path = resolveWithin(base, from, decodePart(text.replace(/#.*/s, "")));
        if (path !== undefined && wanted.size < wanted.add(path).size) queue.push(path);
      });
    collect(main);
    while (queue.length > 0) {
      const hasRoom = this.#files.size < MOST_FILES;
      const fetched = queue.splice(0, AT_ONCE).map(async (path) => {
        const url = addressOf(base, path);
        const refuse = (reason: string): InputError =>
          refuseFile(showAddress(url), `The file cannot be fetched: ${reason}.`);
        try {
          if (!hasRoom) throw refuse(`the limit is ${MOST_FILES.toLocaleString("en")} files`);
          const { file } = await this.#download(url);
          this.#files.set(path, file);
          ifPossible(() => collect(new Document(main.tree, path, file)));
        } catch (error) {
          this.#files.set(path, error instanceof InputError ? error : refuse(asNetworkError(error).message));
        }
      });
      await Promise.all(fetched);
    }
  }

  #treeAt(base: URL): SourceTree {
    const describe = (path: string): string => showAddress(addressOf(base, path));
    return {
      remote: { address: base, resolve: (from, reference) => resolveWithin(base, from, reference) },
      describe,
      has: (path) => this.#files.has(path),
      list: () => [],
      names: () => [],
      read: (path, limit) => {
        const file = this.#files.get(path) ?? refuseFile(describe(path), "The file was not fetched.");
        if (file instanceof InputError) throw file;
        const bytes = Buffer.from(file.text);
        if (bytes.length <= limit) return bytes;
        throw refuseFile(file.path, `The limit for this kind of file is ${formatSize(limit)}.`);
      },
    };
  }
}

/** The path of what a reference names, from the description's folder, if it is in or below that. */
function resolveWithin(base: URL, from: string, reference: string): string | undefined {
  const holder = addressOf(base, from).href;
  return URL.canParse(reference, holder) ? pathWithin(base, new URL(reference, holder)) : undefined;
}

function pathWithin(base: URL, { origin, pathname, search, username, password }: URL): string | undefined {
  const folder = new URL(".", base).pathname;
  if (origin !== base.origin || username || password || !pathname.startsWith(folder)) return undefined;
  const path = pathname.slice(folder.length);
  // Some servers take these for a step up.
  return /(\.|%2e){2}(%2f|%5c|;)/i.test(path) ? undefined : posix.normalize(`/${path}`).slice(1) + search;
}

function addressOf(base: URL, path: string): URL {
  return new URL(`./${path}`, base);
}
