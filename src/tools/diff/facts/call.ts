// What one function reaches. A package and the record of an import both come down to this.
import { codeFlowOf } from "../../../model/sign-in.js";
import { asString, type JsonObject } from "../../../platform/json.js";
import { doubt, grant, limit, when, type Fact } from "../fact.js";

export interface Call {
  /** Such as `GET /loans/{id}`. */
  call?: string;
  servers: readonly string[];
  /** How it signs in, if it does. */
  signIn?: string;
  scopes: readonly string[];
  writes?: boolean;
  /** Whether Copilot asks the user before each call. */
  isConfirmed?: boolean;
}

export function callFacts({ call, servers, signIn, scopes, writes, isConfirmed }: Call): Fact[] {
  return [
    ...when(call, grant("call", { value: call, essence: call?.replace(/(?<!\{)\{[^{}]*\}/g, "{}") })),
    ...servers.map((name) => grant("server", { name, key: serverKeyOf(name) })),
    // With a sign-in it reaches what is private, and without one nobody is checked.
    ...when(signIn, doubt("sign-in", { value: signIn, lifted: "it now calls without one" })),
    ...scopes.map((name) => grant("OAuth scope", { name })),
    ...when(writes, grant("ability to write")),
    ...when(isConfirmed, limit("confirmation of each call")),
  ];
}

export function serverKeyOf(url: string): string {
  return (URL.canParse(url) && !url.includes("{") ? new URL(url).href : url).replace(/\/$/, "");
}

/** All of a security scheme that decides where a credential goes. */
export function describeScheme(scheme: JsonObject): string {
  const { type, scheme: kind, in: location, name, openIdConnectUrl } = scheme;
  const { authorizationUrl, tokenUrl, refreshUrl } = codeFlowOf(scheme) ?? {};
  return [
    type,
    asString(kind)?.toLowerCase(),
    location,
    name,
    openIdConnectUrl,
    authorizationUrl,
    tokenUrl,
    refreshUrl,
  ]
    .filter((part) => typeof part === "string")
    .join(" ");
}
