// Calls an operation of an API, and judges the reply.
import { asObject, type JsonObject } from "../../platform/json.js";
import { quote, type Access } from "../network/access.js";
import { HttpClient, NetworkError } from "../network/http.js";
import { tryDocument } from "../replies/index.js";
import { fromSchema } from "./json-schema.js";
import { isCited, type Callable } from "./callables.js";
import { error, warning, type Finding, type Outcome } from "./report.js";
import { urlOf, type Request } from "./request.js";
import { checkLimits, countDoubts, judgeDocuments, type Verdict } from "./results.js";
import { checkSignIn, credentialOf } from "./sign-in.js";
import { checkType, type Quote } from "./types.js";

interface Reply extends Required<Pick<Outcome, "status" | "mediaType" | "bytes" | "milliseconds">> {
  text: string;
  /** Set if it is no answer of the API's, but a call for a sign-in. */
  refusal?: NetworkError;
}

export const WHOLE_ADDRESS = " Note that --server takes the place of the whole address, with its path.";

/** Whatever keeps a reply from coming is a `NetworkError`. `isMoved` tells that `server` is not the package's own. */
export async function callApi(
  callable: Callable,
  request: Request,
  server: URL,
  access: Access,
  isMoved: boolean,
): Promise<Outcome> {
  const { text, refusal, ...facts } = await send(callable, request, server, access);
  const said: Quote = (words) => quote(words, access);
  const { at } = callable.declarations;
  if (refusal) return { ...facts, findings: [error("sign-in", `The call failed: ${refusal.message}.`, at)] };
  if (facts.status >= 300) {
    const body = /^\s*(<|$)/.test(text) ? "" : `: ${said(text)}`;
    const hint = facts.status === 404 && isMoved ? WHOLE_ADDRESS : "";
    return {
      ...facts,
      findings: [error("status", `The server answered HTTP ${facts.status}${body}.${hint}`, at)],
    };
  }

  const { isFailure, ...judged } = judge({ ...facts, text }, callable, said);
  const signIn = isFailure
    ? []
    : await checkSignIn(callable, access, async (other) => {
        const again = await send(callable, request, server, other);
        if (again.refusal) throw again.refusal;
        // Some servers refuse with a status of success.
        return (
          again.status < 300 &&
          again.mediaType === facts.mediaType &&
          countDoubts(judge(again, callable, said).findings) <= countDoubts(judged.findings)
        );
      });
  const words = /^(image|audio|video)\/|pdf|zip|octet-stream/.test(facts.mediaType) ? "" : text;
  return {
    ...facts,
    ...judged,
    findings: [...judged.findings, ...checkLimits(words, facts.milliseconds, callable), ...signIn],
  };
}

async function send({ target }: Callable, request: Request, server: URL, access: Access): Promise<Reply> {
  // A key that the package puts in the query is given as a header of its name, like any other.
  const { name = "", location } = credentialOf(target) ?? {};
  const key = location === "query" ? access.headers?.[name.toLowerCase()] : undefined;
  const client = new HttpClient(server, {
    ...access,
    withheld: key === undefined ? [] : [name.toLowerCase()],
  });
  const query = [
    ...request.query,
    ...(key === undefined ? [] : [[name, key].map(encodeURIComponent).join("=")]),
  ];

  const start = performance.now();
  const { method, headers, body } = request;
  const { response, url } = await client.request(urlOf(server, { ...request, query }), {
    method,
    headers,
    body,
  });
  const bytes = await response.arrayBuffer();
  const milliseconds = Math.round(performance.now() - start);
  const { status } = response;
  const contentType = response.headers.get("content-type") ?? "";
  const [mediaType, text] = [essenceOf(contentType), decode(bytes, contentType)];
  const isPage =
    status < 300 &&
    (mediaType === "text/html" ? !/^\s*[[{]/.test(text) : /^\s*<(!doctype html|html)\b/i.test(text)) &&
    !target.http?.resultMediaTypes?.some((each) => /html/i.test(each));
  const refusal =
    status === 401 || status === 403
      ? client.statusFault(status, url)
      : isPage
        ? new NetworkError(
            "it answers with a web page, perhaps a sign-in page. Check the address, and the sign-in of --header or --header-env",
            "refused",
          )
        : undefined;
  return { status, mediaType, bytes: bytes.byteLength, milliseconds, text, refusal };
}

function essenceOf(contentType: string): string {
  return contentType.replace(/;.*/s, "").trim().toLowerCase();
}

function decode(bytes: ArrayBuffer, contentType: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function judge({ status, mediaType, text }: Reply, callable: Callable, said: Quote): Verdict {
  const { target, declarations } = callable;
  const { at } = declarations;
  const findings: Finding[] = [];
  const responses = asObject(target.http?.operation?.responses) ?? {};
  const successes = Object.keys(responses).filter((code) => code.startsWith("2"));
  const exact = [String(status), "2XX", "2xx", ...(successes.length > 0 ? [] : ["default"])].find(
    (code) => code in responses,
  );
  if (exact === undefined && successes.length > 0)
    findings.push(
      warning("status", `The status is ${status}, and the description has ${successes.join(" and ")}.`, at),
    );
  const content = asObject(asObject(responses[exact ?? successes[0] ?? ""])?.content) ?? {};
  const declared = Object.keys(content);
  const match = findMediaType(declared, mediaType);
  const jsonType = [match ?? declared].flat().find((each) => /json|^\*/i.test(each));

  if (text.trim() === "") {
    const isExpected =
      (jsonType === undefined && (status === 204 || !isCited(callable))) || target.http?.method === "head";
    return {
      findings: isExpected
        ? findings
        : [
            ...findings,
            error(
              "type",
              `The reply is empty, and ${jsonType === undefined ? "citations are to come from it" : "the description gives it a type"}.`,
              declarations.placeOfType([]),
            ),
          ],
    };
  }
  // Under */*, only the type and the reply tell whether it is JSON.
  const { kind = "unknown" } = declarations.response ?? {};
  const needsJson =
    isCited(callable) ||
    /json$/.test(mediaType) ||
    (jsonType !== undefined && (!jsonType.startsWith("*") || kind === "object" || kind === "array"));
  const document = needsJson || kind !== "string" ? tryDocument(text) : undefined;
  const mismatch = `The reply is ${mediaType === "" ? "of no media type" : said(mediaType)}, and the description has ${declared.join(" and ") || "no body"}.`;
  if (document === undefined && needsJson)
    return {
      findings: [
        ...findings,
        error("media-type", `${match ? "" : `${mismatch} `}It cannot be read as JSON: ${said(text)}`, at),
      ],
    };
  if (match === undefined) findings.push(warning("media-type", mismatch, at));
  if (document === undefined) return { findings };

  const schema = asObject(content[jsonType ?? ""])?.schema;
  const root: JsonObject = (target.runtime.kind === "openapi" && target.runtime.document) || {};
  const types = schema === undefined ? [] : checkType(document, fromSchema(schema, root), declarations, said);
  const verdict = judgeDocuments([document], types, callable, said);
  return { ...verdict, findings: [...findings, ...verdict.findings] };
}

/** The most exact of those that a description lists. */
function findMediaType(declared: readonly string[], actual: string): string | undefined {
  return [actual, actual.replace(/\/.*/, "/*"), "*/*"]
    .map((wanted) => declared.find((each) => essenceOf(each) === wanted))
    .find((found) => found !== undefined);
}
