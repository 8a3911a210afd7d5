// Whether an MCP server publishes what Copilot needs to register an OAuth client with it (RFC 9728 and 8414).
import { asArray, asObject, asString, type JsonObject } from "../../platform/json.js";
import { quote, type Access } from "../network/access.js";
import { HttpClient, isAddress, NetworkError, showAddress } from "../network/http.js";
import { error, note, warning, type Finding } from "./report.js";

const ENDPOINTS = ["authorization_endpoint", "token_endpoint", "registration_endpoint"];

/** `origins` are the other ones that may be asked. These documents are public, so no request has the user's headers. */
export async function checkRegistration(
  server: URL,
  origins: readonly string[],
  access: Access,
): Promise<Finding[]> {
  const show = (url: URL): string => quote(showAddress(url), access);
  const fault = (message: string): Finding[] => [
    error("registration", `${message}, so Copilot cannot register a client.`),
  ];
  const anonymous = { ...access, headers: {} };

  const places = [
    wellKnown(server, "oauth-protected-resource"),
    wellKnown(new URL(server.origin), "oauth-protected-resource"),
  ] as const;
  const resource = await fetchFirst(places, anonymous);
  if (typeof resource === "string") return fault(`${show(places[1])} gives no document (${resource})`);
  const named = asString(asArray(resource.json.authorization_servers)[0]) ?? "";
  if (!isAddress(named) || !URL.canParse(named))
    return fault(`${show(resource.url)} names no authorization_servers`);

  const issuer = new URL(named);
  if (/(^|\.)(microsoftonline\.(com|us)|windows\.net)$/.test(issuer.hostname))
    return fault("Its authorization server is Microsoft Entra, which has no dynamic registration");
  const address = wellKnown(issuer, "oauth-authorization-server");
  if (![server.origin, ...origins].includes(issuer.origin)) {
    const advice = `Give the dcr/register step ${show(address)} as its wellKnownAuthorizationServer, and verify again.`;
    return [
      warning(
        "registration",
        `Its authorization server is not checked, since the project does not name that host. ${advice}`,
      ),
    ];
  }
  const appended = new URL(
    `${showAddress(issuer).replace(/\/$/, "")}/.well-known/oauth-authorization-server`,
  );
  const found = await fetchFirst([address, appended], anonymous);
  if (typeof found === "string") return fault(`${show(address)} gives no document (${found})`);
  const lacking = ENDPOINTS.filter((key) => !isAddress(asString(found.json[key]) ?? ""));
  if (lacking.length > 0) return fault(`${show(found.url)} has no ${lacking.join(" and no ")}`);
  const methods = found.json.token_endpoint_auth_methods_supported;
  if (methods !== undefined && !asArray(methods).some((method) => String(method).startsWith("client_secret")))
    return fault(`${show(found.url)} offers no way to sign in with a client secret`);
  return [
    note(
      "registration",
      `It publishes what dynamic registration needs, at ${show(found.url)}. No client was registered.`,
    ),
  ];
}

function wellKnown({ origin, pathname }: URL, name: string): URL {
  return new URL(`${origin}/.well-known/${name}${pathname.replace(/\/$/, "")}`);
}

/** Gives a text, which says why, if none of the addresses has a JSON object. */
async function fetchFirst(
  urls: readonly URL[],
  access: Access,
): Promise<{ url: URL; json: JsonObject } | string> {
  let reason = "";
  for (const url of new Map(urls.map((each) => [each.href, each])).values()) {
    try {
      const { response } = await new HttpClient(url, access).request(url, {
        headers: { accept: "application/json" },
      });
      const text = await response.text();
      const json = response.ok ? asObject(JSON.parse(text)) : undefined;
      if (json) return { url, json };
      reason = response.ok ? "it is no JSON object" : `HTTP ${response.status}`;
    } catch (thrown) {
      if (!(thrown instanceof NetworkError || thrown instanceof SyntaxError)) throw thrown;
      reason = thrown instanceof NetworkError ? thrown.message : "it is no JSON";
    }
  }
  return reason;
}
