// Whether a server wants the sign-in that the package claims for a function.
import { isWrite } from "../../model/effects.js";
import { asObject } from "../../platform/json.js";
import type { Access } from "../network/access.js";
import { NetworkError } from "../network/http.js";
import type { Callable } from "./read.js";
import { warning, type Finding } from "./report.js";

/** Only these are called without being asked for by name. */
export function onlyReads({ target }: Pick<Callable, "target">): boolean {
  const { http, tool } = target;
  return (
    !isWrite(target) && (http ? http.method === "get" : asObject(tool?.annotations)?.readOnlyHint === true)
  );
}

/** After a call that succeeded with `access`. `succeeds` makes it again, which is done only for one that reads. */
export async function checkSignIn(
  callable: Callable,
  access: Access,
  succeeds: (access: Access) => Promise<boolean>,
): Promise<Finding[]> {
  const { signsIn, declarations } = callable;
  const hasHeaders = Object.keys(access.headers ?? {}).length > 0;
  if (hasHeaders && !onlyReads(callable)) return [];
  const anonymous =
    !hasHeaders ||
    (await succeeds({ ...access, headers: {} }).catch((thrown) => {
      if (thrown instanceof NetworkError) return thrown;
      throw thrown;
    }));
  if (signsIn && anonymous === true)
    return [
      warning(
        "sign-in",
        "The package claims a sign-in, and the server answers without one. So anyone can call it.",
        declarations.at,
      ),
    ];
  if (!signsIn && anonymous instanceof NetworkError && anonymous.kind === "refused")
    return [
      warning(
        "sign-in",
        "The package has no sign-in for it, and the server refuses it without your headers. Copilot would send none of them.",
        declarations.at,
      ),
    ];
  return [];
}
