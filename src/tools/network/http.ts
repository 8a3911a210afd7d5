// The one way to the network: it keeps the user's headers to their origin, and answers within limits.
import { formatSize, SIZE_LIMITS, TIME_LIMITS } from "../../source/limits.js";
import { CommandError } from "../terminal.js";
import { quote, type Access } from "./access.js";

const MOST_REDIRECTS = 5;
const HEADER_ADVICE = "Give it with --header 'Name: value' or --header-env Name=VARIABLE";

const CONNECTION_FAULTS: readonly [code: RegExp, cause: string][] = [
  [/^ECONNREFUSED$/, "nothing listens there"],
  [/^ENOTFOUND$/, "there is no such host"],
  [/^EAI_AGAIN$/, "its host cannot be looked up"],
  [/^UND_ERR_CONNECT_TIMEOUT$/, "its host does not answer"],
  [/^CERT_HAS_EXPIRED$/, "its certificate has expired"],
  [/CERT_ALTNAME_INVALID$/, "its certificate is for another host"],
  [
    /SELF_SIGNED|^UNABLE_TO_(GET|VERIFY)_/,
    "its certificate is not trusted: it is self-signed, or lacks a part of its chain",
  ],
  [/^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/, "it does not speak https"],
];
const HUNG_UP = /^(ECONNRESET|UND_ERR_SOCKET)$/;

/** The message is a clause about the server, for the caller to put after what it was trying to do. */
export class NetworkError extends Error {
  constructor(
    message: string,
    /** `unreachable`: no whole answer came. `other`: the answer is not of the kind that was asked for. */
    readonly kind: "unreachable" | "refused" | "other",
    /** Whether there was no connection, so that any other request would fail alike. */
    readonly isDown = false,
  ) {
    super(message);
  }
}

/** For a `catch`. Anything else is a defect of ours, and is thrown again. */
export function asNetworkError(error: unknown): NetworkError {
  if (error instanceof NetworkError) return error;
  throw error;
}

export function isAddress(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

export function parseAddress(address: string): URL {
  if (!URL.canParse(address)) throw new CommandError(`"${address}" is not a valid URL.`);
  const url = new URL(address);
  if (url.username || url.password) {
    throw new CommandError(
      `The address of ${url.host} holds a user name or password, which would be stored with it. ${HEADER_ADVICE}.`,
    );
  }
  return url;
}

/** Without its query, which may hold a key. */
export function showAddress({ origin, pathname }: URL): string {
  return origin + pathname;
}

export function isEventStream({ headers }: Response): boolean {
  return /^text\/event-stream\b/i.test(headers.get("content-type") ?? "");
}

/** Requests on behalf of one address that the user named. They share the limits of size and time. */
export class HttpClient {
  readonly #sizeLimit: number;
  readonly #timeLimit: number;
  readonly #deadline: AbortSignal;
  readonly #redirected = new WeakSet<URL>();
  #received = 0;

  constructor(
    readonly address: URL,
    readonly access: Access,
    sizeLimit: number = SIZE_LIMITS.text,
  ) {
    this.#sizeLimit = access.sizeLimit ?? sizeLimit;
    this.#timeLimit = access.timeout ?? TIME_LIMITS.download;
    this.#deadline = AbortSignal.timeout(this.#timeLimit);
  }

  /** Gives the response, whatever its status, and where it came from. It and its body fail with a `NetworkError`. */
  async request(url: URL, init: RequestInit = {}): Promise<{ response: Response; url: URL }> {
    let isHome = true;
    for (let count = 0; count <= MOST_REDIRECTS; count++) {
      isHome &&= url.origin === this.address.origin;
      const headers = new Headers(init.headers);
      for (const [name, value] of Object.entries(isHome ? (this.access.headers ?? {}) : {}))
        if (!this.access.withheld?.includes(name)) headers.set(name, value);
      const response = await this.#send(url, { ...init, headers });
      const location = response.headers.get("location");
      if (![301, 302, 303, 307, 308].includes(response.status) || location === null) return { response, url };
      await response.body?.cancel();
      url = this.#follow(url, location, response.status, init.method);
      this.#redirected.add(url);
    }
    throw new NetworkError(`it redirects more than ${MOST_REDIRECTS} times`, "other");
  }

  /** What is wrong with a response from `url` whose status is no success. */
  statusFault(status: number, url: URL): NetworkError {
    const subject = this.#subject(url);
    if (status !== 401 && status !== 403)
      return new NetworkError(`${subject} answers with HTTP ${status}`, "other");
    const advice =
      url.origin !== this.address.origin
        ? "No header is sent to another origin than the one that you name"
        : Object.keys(this.access.headers ?? {}).length > 0
          ? "Check the headers that you gave"
          : HEADER_ADVICE;
    return new NetworkError(`${subject} wants a sign-in (HTTP ${status}). ${advice}`, "refused");
  }

  pageFault(url: URL): NetworkError {
    return new NetworkError(
      `${this.#subject(url)} is a web page, perhaps a sign-in page. Name the address that programs use, and give a sign-in with --header or --header-env`,
      "other",
    );
  }

  #subject(url: URL): string {
    return this.#redirected.has(url) ? `it redirects to ${this.#show(url)}, which` : "it";
  }

  #show(url: URL): string {
    return quote(showAddress(url), this.access);
  }

  #follow(from: URL, location: string, status: number, method = "GET"): URL {
    const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
    if (!to || !isAddress(to.href) || to.username || to.password)
      throw new NetworkError("it redirects to something that is no web address", "other");
    if (this.access.staysHome && to.origin !== from.origin)
      throw new NetworkError(
        `it redirects to ${this.#show(to)}, perhaps a sign-in page. That is another origin, and so is not called`,
        "refused",
      );
    if (from.protocol === "https:" && to.protocol !== "https:")
      throw new NetworkError(`it redirects to ${this.#show(to)}, which is not https`, "refused");
    // What is sent to one server must not reach another, and the other statuses would turn it into a GET.
    if (method === "GET" || (status >= 307 && to.origin === from.origin)) return to;
    throw new NetworkError(
      `it redirects to ${this.#show(to)}. Name that address, or if it is a sign-in page, use --header or --header-env`,
      status >= 307 ? "refused" : "other",
    );
  }

  async #send(url: URL, init: RequestInit): Promise<Response> {
    const stop = new AbortController();
    const giveUp = (reason: string): void => stop.abort(new NetworkError(reason, "unreachable"));
    const patience = this.access.timeout ?? TIME_LIMITS.answer;
    const silence = setTimeout(giveUp, patience, `it gave no answer within ${patience / 1000} s`).unref();
    const isLate = (): void => giveUp(`it gave no answer in full within ${this.#timeLimit / 1000} s`);
    const signal = AbortSignal.any([stop.signal, ...(init.signal ? [init.signal] : [])]);
    if (this.#deadline.aborted) isLate();
    this.#deadline.addEventListener("abort", isLate);
    const release = (): void => {
      clearTimeout(silence);
      this.#deadline.removeEventListener("abort", isLate);
    };
    const fail = (error: unknown): never => {
      release();
      throw signal.aborted ? signal.reason : this.#explain(error);
    };

    const response = await fetch(url, { ...init, signal, redirect: "manual" }).catch(fail);
    const reader = response.body?.getReader();
    if (!reader) return (release(), response);
    const body = new ReadableStream<Uint8Array>({
      pull: async (stream) => {
        const { done, value } = await reader.read().catch(fail);
        if (done) return (release(), stream.close());
        silence.refresh();
        // Counted as it is unpacked, since a header may be wrong and a compressed answer is far smaller.
        this.#received += value.length;
        this.access.onProgress?.(this.#received);
        if (this.#received <= this.#sizeLimit) return stream.enqueue(value);
        giveUp(`it sends more than the limit of ${formatSize(this.#sizeLimit)}`);
        fail(undefined);
      },
      cancel: () => (release(), reader.cancel().catch(() => undefined)),
    });
    // `Response` refuses some statuses that a server can send.
    return new Response(body, { status: Math.min(response.status, 599), headers: response.headers });
  }

  #explain(error: unknown): NetworkError {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    if (!(cause instanceof Error)) return new NetworkError("it cannot be reached", "unreachable");
    const code = "code" in cause ? String(cause.code) : "";
    const [, known] = CONNECTION_FAULTS.find(([form]) => form.test(code)) ?? [];
    const other = HUNG_UP.test(code)
      ? "it hung up"
      : code.startsWith("Z_")
        ? "its answer is not compressed as its Content-Encoding says"
        : `it cannot be reached (${quote(cause.message || code, this.access)})`;
    return new NetworkError(known ?? other, "unreachable", known !== undefined);
  }
}
