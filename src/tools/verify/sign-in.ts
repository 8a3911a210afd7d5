// Whether a server wants the sign-in that the package claims for a function.
import type { ActionFunction } from "../../model/types.js";
import { asString } from "../../platform/json.js";
import type { Access } from "../network/access.js";
import { asNetworkError, NetworkError } from "../network/http.js";
import type { Callable } from "./callables.js";
import { warning, type Finding } from "./report.js";
import { onlyReads } from "./writes.js";

/** Where Copilot puts the function's key or token, if the package tells. */
export function credentialOf({ auth }: ActionFunction): { name: string; location: string } | undefined {
  const { type, in: location, name } = auth.scheme?.definition ?? {};
  if (type === "apiKey") return { name: asString(name) ?? "", location: String(location) };
  return type !== undefined || auth.type === "OAuthPluginVault"
    ? { name: "Authorization", location: "header" }
    : undefined;
}

/** After a call that succeeded with `access`. `succeeds` makes it again, which is done only for one that reads. */
export async function checkSignIn(
  callable: Callable,
  access: Access,
  succeeds: (access: Access) => Promise<boolean>,
): Promise<Finding[]> {
  const { signsIn, target, declarations } = callable;
  const warn = (message: string): Finding[] => [warning("sign-in", message, declarations.at)];
  const credential = signsIn ? credentialOf(target) : undefined;
  const isNamed = (header: string, { name }: { name: string }): boolean => name.toLowerCase() === header;
  // Copilot sends those that are the function's own inputs.
  const isInput = (header: string): boolean =>
    !isNamed(header, credential ?? { name: "authorization" }) &&
    target.parameters.some((each) => each.location === "header" && isNamed(header, each));
  const given = Object.entries(access.headers ?? {});
  const others = given.flatMap(([header]) => (isInput(header) ? [] : header));
  if (others.length > 0 && !onlyReads(callable)) return [];
  const headers = Object.fromEntries(given.filter(([header]) => isInput(header)));
  const anonymous = others.length === 0 || (await succeeds({ ...access, headers }).catch(asNetworkError));
  if (anonymous === true)
    return signsIn
      ? warn("The package claims a sign-in, and the server answers without one. So anyone can call it.")
      : [];
  if (!(anonymous instanceof NetworkError && anonymous.kind === "refused")) return [];
  if (!signsIn)
    return warn(
      "The package has no sign-in for it, and the server refuses it without your headers. Copilot would send none of them.",
    );
  return credential && !others.some((header) => isNamed(header, credential))
    ? warn(
        `The server took your ${others.join(", ")}, and the package has Copilot send ${credential.name} instead. Verify with that header, or change the sign-in.`,
      )
    : [];
}
