import { callsOf } from "../sign-in.js";
import type { Action, ScopeConsent } from "../types.js";
import type { ScopeRow } from "./rows.js";

/** Each scope that the action's sign-in asks for, with the functions that need it. */
export function scopesOf(api: Action, action: string): ScopeRow[] {
  const { functions } = api;
  const consents = functions.flatMap((each) => each.consents ?? []);
  return [...new Set(callsOf(api).flatMap(({ auth }) => auth.scopes))].map((name) => {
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
