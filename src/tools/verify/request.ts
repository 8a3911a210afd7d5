// An operation and its arguments as the request that its description prescribes.
import type { HttpCall } from "../../model/types.js";
import { chooseMediaType } from "../../package/openapi/examples.js";
import { ROUTE_PARAMETER } from "../../package/openapi/path-query.js";
import { unique } from "../../permissions/collections.js";
import {
  asObject,
  isJsonObject,
  objectsIn,
  unlessNone,
  type Json,
  type JsonObject,
} from "../../platform/json.js";
import { placeholdersIn, unescapeTokens } from "../../platform/tokens.js";
import { HEADER_NAME, HEADER_VALUE } from "../network/access.js";
import { placeKey, type Arguments } from "./arguments.js";

export interface Request {
  method: string;
  /** What follows the server's address. */
  path: string;
  query: string[];
  headers: Headers;
  body?: string | URLSearchParams | FormData;
}

const DELIMITERS: Readonly<Record<string, string>> = { spaceDelimited: "%20", pipeDelimited: "|" };

/** Gives a text, which says why, if it cannot be sent. */
export function buildRequest(http: HttpCall, { parameters, body }: Arguments): Request | string {
  const [variable] = placeholdersIn(http.path);
  if (variable !== undefined) return `Its path holds the placeholder ${variable}. Fill that with --env.`;
  const given = objectsIn(http.operation?.parameters).flatMap((parameter) => {
    const value = parameters.get(placeKey(parameter.in, parameter.name));
    if (value === undefined) return [];
    return {
      parameter,
      name: String(parameter.name),
      value: parameter.content ? JSON.stringify(value) : value,
    };
  });
  const at = (location: string): typeof given => given.filter(({ parameter }) => parameter.in === location);

  const lacking: string[] = [];
  const path = unescapeTokens(http.path).replace(ROUTE_PARAMETER, (whole, name) => {
    const found = at("path").find((each) => each.name === name);
    if (!found) lacking.push(whole);
    return found ? inPath(name, found.value, found.parameter) : whole;
  });
  if (lacking.length > 0)
    return `Its path has ${lacking.join(" and ")}, for which there is no parameter or no value.`;
  // Such a part would lead to another operation, which may not be one that only reads.
  if (/(^|\/)(\.|%2e){1,2}(\/|$)/i.test(path) || at("path").some(({ value }) => value === ""))
    return "A value in its path is empty, or only dots. Give another with --arg.";

  const offered = unique(http.resultMediaTypes ?? []);
  const accepted = unlessNone(offered.filter((type) => /json/i.test(type))) ?? offered;
  const request: Request = {
    method: http.method.toUpperCase(),
    path: path.replace(/^(?!\/)/, "/"),
    query: at("query").flatMap(({ name, value, parameter }) => inQuery(name, value, parameter)),
    headers: new Headers({
      accept: accepted.join(", ").replace(/[^ -~]/g, "") || "*/*",
    }),
  };
  const cookies = at("cookie").flatMap(({ name, value, parameter }) => inQuery(name, value, parameter));
  const headers = at("header").map(
    ({ name, value, parameter }) =>
      [name, partsOf(value, parameter.explode === true, String).join(",")] as const,
  );
  for (const [name, value] of [
    ...headers,
    ...(cookies.length > 0 ? [["cookie", cookies.join("; ")] as const] : []),
  ]) {
    if (!HEADER_NAME.test(name) || !HEADER_VALUE.test(value)) return `HTTP cannot send its header ${name}.`;
    request.headers.set(name, value);
  }
  if (body === undefined) return request;
  if (/^(GET|HEAD)$/.test(request.method)) return `It has a body, which a ${request.method} cannot send.`;
  return withBody(request, asObject(asObject(http.operation?.requestBody)?.content) ?? {}, body);
}

function toText(value: Json | undefined): string {
  return typeof value === "string" ? value : JSON.stringify(value ?? null);
}

function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));
}

/** A list's items, or an object's names and values. Exploded, each name is joined to its value. */
function partsOf(value: Json, isExploded: boolean, escape: (text: string) => string): string[] {
  if (!isJsonObject(value)) return [value].flat().map((item) => escape(toText(item)));
  const pairs = Object.entries(value).map(([name, member]) => [escape(name), escape(toText(member))]);
  return isExploded ? pairs.map((pair) => pair.join("=")) : pairs.flat();
}

function inPath(name: string, value: Json, { style, explode }: JsonObject): string {
  const parts = partsOf(value, explode === true, encode);
  if (style === "label") return `.${parts.join(explode === true ? "." : ",")}`;
  if (style !== "matrix") return parts.join(",");
  if (explode !== true) return `;${name}=${parts.join(",")}`;
  return parts.map((part) => (isJsonObject(value) ? `;${part}` : `;${name}=${part}`)).join("");
}

function inQuery(name: string, value: Json, parameter: JsonObject): string[] {
  const { style = "form", explode = style === "form", allowReserved } = parameter;
  const escape = (text: string): string =>
    allowReserved === true
      ? encode(text).replace(/%(2[46BCF]|3[ABDF]|40|5[BD])/g, decodeURIComponent)
      : encode(text);
  // OData's names start with a dollar sign, which not every server decodes.
  const key = encode(name).replaceAll("%24", "$");
  if (style === "deepObject" && isJsonObject(value))
    return Object.entries(value).map(([member, each]) => `${key}[${encode(member)}]=${escape(toText(each))}`);
  const parts = partsOf(value, explode === true, escape);
  if (explode === true) return isJsonObject(value) ? parts : parts.map((part) => `${key}=${part}`);
  return [`${key}=${parts.join(DELIMITERS[String(style)] ?? ",")}`];
}

function withBody(request: Request, content: JsonObject, body: Json): Request {
  const mediaType = chooseMediaType(content) ?? "application/json";
  const fields = Object.entries(asObject(body) ?? {}).flatMap(([name, value]) =>
    [value].flat().map((each): [string, string] => [name, toText(each)]),
  );
  if (/^application\/x-www-form-urlencoded/i.test(mediaType))
    return { ...request, body: new URLSearchParams(fields) };
  if (/^multipart\//i.test(mediaType)) {
    const form = new FormData();
    for (const [name, value] of fields) form.append(name, value);
    return { ...request, body: form };
  }
  request.headers.set(
    "content-type",
    /^[^*]+$/.test(mediaType) ? mediaType.replace(/[^ -~]/g, "") : "application/json",
  );
  return { ...request, body: /json|\*/i.test(mediaType) ? JSON.stringify(body) : toText(body) };
}

/** The path follows that of the server, whose own query stays. */
export function urlOf(server: URL, { path, query }: Request): URL {
  const url = new URL(server);
  url.pathname = server.pathname.replace(/\/$/, "") + path;
  url.search = [server.search.slice(1), ...query].filter((part) => part !== "").join("&");
  return url;
}
