// Holds the auth that a manifest gives a runtime against the security of an operation.
import type { Report } from "../../diagnostics/report.js";
import { codeFlowOf, isUsable } from "../../model/sign-in.js";
import type { Auth, SecurityScheme } from "../../model/types.js";
import { asObject, asString } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { ifPossible } from "../../source/if-possible.js";
import { derived, findPlace, originOf, placed, placeOf, type Place } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { Description } from "./description.js";
import type { Operation } from "./operations.js";
import { requirementsOf, schemesOf, vaultOf, type SignIn } from "./security.js";

/** What messages call each type, where the manifest has other words than a plugin's. */
export type AuthNames = Readonly<Record<Auth["type"], string>>;

/** The manifest's auth, with the scheme and the scopes that go with it. */
export function matchAuth(
  report: Report,
  description: Description,
  operation: Operation,
  stated: Auth,
  names?: AuthNames,
): Auth {
  const { root } = description;
  const { type } = stated;
  const defined = ifPossible(() => schemesOf(description));
  const ways = ifPossible(() => requirementsOf(description, operation));
  const holder = operation.node.security == null ? root : operation.node;
  if (!ways || !defined) return stated;
  const undefinedOne = ways.flat().find((each) => !defined.has(each.name));
  if (undefinedOne) {
    report("invalid-openapi/scheme", placeOf(holder, "security"), {
      name: undefinedOne.name,
      suggestion: didYouMean(undefinedOne.name, defined.keys()),
    });
    return stated;
  }

  const toScheme = ({ name, scheme }: SignIn): SecurityScheme => {
    const at = findPlace(scheme) ?? placeOf(holder, "security");
    const definition = { ...scheme, scheme: asString(scheme.scheme)?.toLowerCase() };
    return placed(
      { name, definition: findPlace(scheme) ? derived(definition, scheme) : placed(definition, at) },
      at,
    );
  };
  const singles = ways
    .flatMap((all) => (all.length === 1 ? all : []))
    .filter((each) => isUsable(toScheme(each)));
  const isOpen = ways.length === 0 || ways.some((all) => all.length === 0);
  const chosen = singles.find(({ scheme }) => vaultOf(scheme) === type);
  if (chosen) {
    checkScopes(report, chosen, placeOf(holder, "security"));
    return derived({ ...stated, scheme: toScheme(chosen), scopes: chosen.scopes }, stated);
  }
  if (type === "None" && isOpen) return stated;

  const [first = []] = ways;
  // Copilot can use none of them, whatever the manifest says.
  if (!isOpen && singles.length === 0)
    return placed({ ...stated, offered: [first.map(toScheme)] }, placeOf(holder, "security"), {
      referenceId: originOf(stated, "referenceId"),
    });
  const [offer] = singles;
  const fitting = (offer && vaultOf(offer.scheme)) ?? "None";
  const values = {
    type: names?.[type] ?? type,
    file: description.main.path,
    scheme: offer?.name ?? "",
    fitting: names?.[fitting] ?? fitting,
  };
  // An OAuth registration holds all that a sign-in needs, and its token is a bearer token.
  const mayWork = offer
    ? type === "OAuthPluginVault" && singles.some(({ scheme }) => scheme.type !== "apiKey")
    : type === "OAuthPluginVault" || [...defined.values()].some((scheme) => vaultOf(scheme) === type);
  if (mayWork) report(offer ? "doubtful-auth" : "doubtful-auth/open", placeOf(stated), values);
  else report(offer ? "auth-scheme-mismatch" : "auth-scheme-mismatch/open", placeOf(stated), values);
  return stated;
}

/** The Agents Toolkit registers the scopes of the flow, and so no token would have another. */
function checkScopes(report: Report, { name, scheme, scopes }: SignIn, at: Place): void {
  const listed = asObject(codeFlowOf(scheme)?.scopes);
  const known = Object.keys(listed ?? {});
  if (!listed || [...known, ...scopes].some(hasPlaceholder)) return;
  for (const scope of scopes.filter(
    (each) => !known.some((full) => full === each || full.endsWith(`/${each}`)),
  ))
    report("scope-mismatch/undeclared", at, { scope, name, suggestion: didYouMean(scope, known) });
}
