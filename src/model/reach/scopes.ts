import type { Action, ScopeConsent } from "../types.js";
import type { ScopeRow } from "../../tools/preview/view.js";

/** Each scope that the action's sign-in asks for, with the functions that need it. */
export function scopesOf({ runtime, functions }: Action, action: string): ScopeRow[] {
  if (runtime.kind === "mcp" && runtime.dynamic)
    return runtime.dynamic.auth.scopes.map((name) => ({
      name,
      action,
      consent: [],
      needsAdmin: false,
      functions: [],
    }));
  const consents = functions.flatMap((each) => each.consents ?? []);
  return [...new Set(functions.flatMap(({ auth }) => auth.scopes))].map((name) => {
    const consent = consents.find(({ scope }) => scope === name);
    return {
      name,
      action,
      consent: consent ? describeConsent(consent) : [],
      needsAdmin: consent?.requiresAdminConsent ?? false,
      functions: functions.filter(({ auth }) => auth.scopes.includes(name)).map((each) => each.name),
    };
  });
}

function describeConsent(consent: ScopeConsent): ScopeRow["consent"] {
  const user = { audience: "users", title: consent.userDisplayName, text: consent.userDescription };
  const admin = {
    audience: "administrators",
    title: consent.adminDisplayName,
    text: consent.adminDescription,
  };
  const isSame = user.title === admin.title && user.text === admin.text;
  return (isSame ? [{ ...user, audience: "users and administrators" }] : [user, admin]).filter(
    ({ title, text }) => title ?? text,
  );
}
