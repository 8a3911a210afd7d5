// A response that tells of a failure. No path or card is at fault for it.
import { asObject, type Json } from "../../platform/json.js";

export class ServerError extends Error {
  /** `detail` is the server's own text. */
  constructor(
    message: string,
    readonly detail: string,
  ) {
    super(message);
  }
}

/**
 * Without its status line, a failure is known by the members that APIs usually give one. A member that
 * the `expected` response has too is no sign of one, and nor is any beside the expected results.
 */
export function looksLikeError(response: Json, expected: Json | undefined): boolean {
  const members = Object.entries(asObject(response) ?? {}).filter(([, value]) => !isBlank(value));
  const declared = new Map(Object.entries(asObject(expected) ?? {}));
  const isDeclared = ([name, value]: (typeof members)[number]): boolean =>
    typeof declared.get(name) === typeof value;
  if (members.some((member) => isDeclared(member) && typeof member[1] === "object")) return false;
  return members.some((member) => !isDeclared(member) && isSign(...member, members.length === 1));
}

function isSign(name: string, value: Json | undefined, isAlone: boolean): boolean {
  if (/^(status|code|status_?code)$/i.test(name))
    return /^[45]\d\d$/.test(JSON.stringify(value).replaceAll('"', ""));
  return (
    /^(errors?|error_?(code|message|description)|odata\.error|fault)$/i.test(name) ||
    (isAlone && /^(message|detail)$/i.test(name))
  );
}

function isBlank(value: Json | undefined): boolean {
  return !value || (typeof value === "object" && Object.keys(value).length === 0);
}
