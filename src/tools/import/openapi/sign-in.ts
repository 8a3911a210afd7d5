// Chooses the one way of signing in that a function of a description gets.
import { codeFlowOf } from "../../../model/sign-in.js";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import {
  requirementsOf,
  schemesOf,
  toSignIn,
  vaultOf,
  type SignIn,
} from "../../../package/openapi/security.js";
import { unique } from "../../../permissions/collections.js";
import {
  asObject,
  asString,
  objectsIn,
  unlessEmpty,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { didYouMean } from "../../../source/suggest.js";
import { CommandError } from "../../terminal.js";
import type { Notes } from "../notes.js";
import { graphSignIn } from "./graph.js";
import { leastScoped, neededScopes } from "./scope-sets.js";
import { describeSignIn, withCodeFlow } from "./security.js";
import { serverUrlOf } from "./servers.js";

const CAN_SEND =
  "The API must take OAuth's authorization code flow, a bearer token, or a key in a header or the query";

export class SignInChooser {
  /** The schemes that the description defines, and that neither it nor any operation asks for. */
  readonly #unused: SignIn[];
  /** By scheme, the scopes that the selected operations cannot do without. */
  readonly #needed = new Map<string, Set<string>>();

  /** `wanted` is the value of `--auth`. */
  constructor(
    private readonly description: Description,
    operations: readonly Operation[],
    private readonly selected: readonly Operation[],
    private readonly wanted: string | undefined,
    private readonly notes: Notes,
  ) {
    const defined = Array.from(schemesOf(description), ([name, scheme]) => toSignIn(name, scheme));
    const holders = [description.root, ...operations.map(({ node }) => node)];
    const used = new Set(holders.flatMap(({ security }) => objectsIn(security).flatMap(Object.keys)));
    this.#unused = defined.filter(({ name }) => !used.has(name));
    if (wanted !== undefined) checkWanted(wanted, defined);
  }

  /** `false` if signing in is a must, and Copilot has no way to. */
  choose(operation: Operation): SignIn | undefined | false {
    const { wanted, notes } = this;
    const label = labelOf(operation);
    const requirements = requirementsOf(this.description, operation);
    const offered = requirements.filter((all) => all.length > 0);
    const chosen = this.#asked(operation, offered) ?? best(offered);
    if (wanted !== undefined && chosen?.name !== wanted)
      notes.add(`--auth ${wanted} does not apply where the description does not offer that scheme`, label);

    const ways = unique(offered.map((all) => all.map(describeSignIn).join(" with ")));
    if (chosen) {
      const others = offered.filter((all) => all.length === 1 && all[0]?.name !== chosen.name).flat();
      const other = wanted === undefined ? others.find(canChoose) : undefined;
      const advice = other ? `. To choose another, add --auth ${other.name}` : "";
      if (ways.length > 1)
        notes.add(
          `A function signs in one way: of ${ways.join(", ")}, "${chosen.name}" is kept${advice}`,
          label,
        );
      return this.#fit(this.#withLeastScopes(chosen, offered, operation), operation);
    }
    if (offered.length === 0) {
      const entra = graphSignIn(this.description, operation);
      if (entra) {
        notes.add(
          `Users sign in to Graph with Microsoft Entra. Register an app there, and the OAuth client "${entra.name}" in the Teams Developer Portal.`,
        );
        return entra;
      }
      if (wanted === undefined && !this.#statesSecurity(operation)) this.#noteUnused(label);
      return undefined;
    }
    const isOptional = offered.length < requirements.length;
    const outcome = isOptional ? "the call is made without signing in" : "the operation is left out";
    notes.add(`Copilot cannot sign in with ${ways.join(" or ")}, so ${outcome}`, label);
    notes.add(adviseOn(offered));
    return isOptional ? undefined : false;
  }

  #statesSecurity({ node }: Operation): boolean {
    return node.security != null || objectsIn(this.description.root.security).length > 0;
  }

  /** The scheme of `--auth`. One that nothing asks for goes where the description has no sign-in to offer. */
  #asked(operation: Operation, offered: readonly SignIn[][]): SignIn | undefined {
    const isWanted = ({ name }: SignIn): boolean => name === this.wanted;
    const [together = []] = offered
      .filter((all) => all.some(isWanted))
      .toSorted((a, b) => a.length - b.length);
    for (const other of together.filter((each) => !isWanted(each))) {
      this.notes.add(
        `Copilot sends "${this.wanted}" alone, without the ${describeSignIn(other)} that the description asks for with it`,
        labelOf(operation),
      );
    }
    const isOpen = !this.#statesSecurity(operation) || (offered.length > 0 && !best(offered));
    return together.find(isWanted) ?? (isOpen ? this.#unused.find(isWanted) : undefined);
  }

  /** Among the alternatives that differ from the chosen one only in their scopes. */
  #withLeastScopes(chosen: SignIn, offered: readonly SignIn[][], operation: Operation): SignIn {
    const { name, scheme } = chosen;
    if (scheme.type !== "oauth2" || hasNoSignInPage(scheme)) return chosen;
    const size = offered.find((all) => all.includes(chosen))?.length;
    const rivals = offered
      .flatMap((all) => (all.length === size ? all : []))
      .filter((each) => each.name === name);
    const needed =
      this.#needed.get(name) ??
      neededScopes(
        this.selected.map((each) => requirementsOf(this.description, each)),
        name,
      );
    this.#needed.set(name, needed);
    const least = leastScoped(rivals, needed) ?? chosen;

    const listOf = ({ scopes }: SignIn): string => `[${scopes.toSorted().join(", ")}]`;
    const sets = new Set(rivals.map(listOf));
    const holder = operation.node.security == null ? "description" : "operation";
    // An overlay's update adds to a list that is there.
    const first = this.#statesSecurity(operation)
      ? `removes the ${holder}'s "security" and then sets it`
      : `sets the ${holder}'s "security"`;
    const advice = `add an --overlay that ${first} to [{ "${name}": [<scopes>] }]`;
    const hasScopes = Object.values(flowsOf(scheme)).some((flow) =>
      unlessEmpty(asObject(asObject(flow)?.scopes) ?? {}),
    );
    if (sets.size > 1)
      this.notes.add(
        `Of the scopes ${[...sets].join(" or ")}, "${name}" asks for ${listOf(least)}. To ask for others, ${advice}`,
        labelOf(operation),
      );
    else if (least.scopes.length === 0 && hasScopes && !graphSignIn(this.description, operation))
      this.notes.add(
        `The description names no scopes of "${name}" for a function, so its sign-in asks for none, which the API may refuse. To ask for some, ${advice}`,
        labelOf(operation),
      );
    return least;
  }

  #noteUnused(label: string): void {
    if (this.#unused.length === 0) return;
    const { name } = best(this.#unused.map((each) => [each])) ?? this.#unused.find(canChoose) ?? {};
    const advice = name === undefined ? CAN_SEND : `If the API needs a sign-in, add --auth ${name}`;
    this.notes.add(
      `The description defines ${this.#unused.map(describeSignIn).join(" and ")}, which no operation asks for, so Copilot calls without signing in. ${advice}`,
      label,
    );
  }

  /** The nearest that Copilot can send. */
  #fit(signIn: SignIn, operation: Operation): SignIn {
    const { name, scheme } = signIn;
    const asKey = (key: JsonObject): SignIn => ({ ...signIn, scheme: key, scopes: [] });
    const ownSignIn = `If the API's provider has the authorization code flow, give "${name}" the type oauth2 and "flows.authorizationCode" with an --overlay, and each user signs in as themselves.`;
    if (!vaultOf(scheme)) {
      this.notes.add(
        `"${name}" is written as a key in the Authorization header, so all users share one account. Register the header's whole value as the key: for basic, "Basic " and then user:password in base64.`,
      );
      return asKey({ type: "apiKey", in: "header", name: "Authorization" });
    }
    if (scheme.type === "openIdConnect")
      this.notes.add(
        `"${name}" is OpenID Connect, for which Copilot sends one token that all users share. ${ownSignIn}`,
      );
    if (scheme.type !== "oauth2") return signIn;
    if (hasNoSignInPage(scheme)) {
      this.notes.add(
        `"${name}" has only OAuth's ${Object.keys(flowsOf(scheme)).join(" and ")} flow, which Copilot cannot run, so it is written as a bearer token that all users share. Get a token that lasts, and register it as the key. ${ownSignIn}`,
      );
      return asKey({ type: "http", scheme: "bearer" });
    }
    const flows = resolveFlows(scheme, serverUrlOf(this.description, operation));
    return withCodeFlow({ ...signIn, scheme: { ...scheme, flows } }, this.notes);
  }
}

function checkWanted(wanted: string, defined: readonly SignIn[]): void {
  const found = defined.find(({ name }) => name === wanted);
  if (found && canChoose(found)) return;
  if (found)
    throw new CommandError(`--auth: Copilot cannot sign in with ${describeSignIn(found)}. ${CAN_SEND}.`);
  const names = defined.map(({ name }) => name);
  const known =
    names.length > 0
      ? `It has ${defined.map(describeSignIn).join(", ")}.${didYouMean(wanted, names)}`
      : "It has none: add one with an --overlay.";
  throw new CommandError(`--auth: the description has no security scheme "${wanted}". ${known}`);
}

/** A user's own sign-in, then a shared key, and last a flow that Copilot does not have. */
function best(offered: readonly SignIn[][]): SignIn | undefined {
  const supported = offered
    .flatMap((all) => (all.length === 1 ? all : []))
    .filter(({ scheme }) => vaultOf(scheme));
  return (
    supported.find(({ scheme }) => codeFlowOf(scheme)) ??
    supported.find(({ scheme }) => scheme.type === "apiKey" || scheme.type === "http") ??
    supported[0]
  );
}

/** Basic auth is the same header in every call, as a key is. */
function canChoose({ scheme }: SignIn): boolean {
  return vaultOf(scheme) !== undefined || (scheme.type === "http" && /^basic$/i.test(String(scheme.scheme)));
}

function adviseOn(offered: readonly SignIn[][]): string {
  const alone = offered.find(([first, second]) => first && !second && canChoose(first))?.[0];
  if (alone)
    return `To call with one account that all users share, add --auth ${alone.name}. For each user to sign in as themselves, the API must take OAuth's authorization code flow.`;
  const part = best(offered.flat().map((each) => [each]));
  if (part)
    return `Copilot sends one credential with a call. If "${part.name}" is enough by itself, add --auth ${part.name}.`;
  return `${CAN_SEND}. If it does, add that scheme with an --overlay, and name it with --auth.`;
}

function flowsOf(scheme: JsonObject): JsonObject {
  return asObject(scheme.flows) ?? {};
}

function hasNoSignInPage(scheme: JsonObject): boolean {
  const names = Object.keys(flowsOf(scheme));
  return names.length > 0 && names.every((name) => name === "password" || name === "clientCredentials");
}

/** The addresses of a flow may be relative to the server's. */
function resolveFlows(scheme: JsonObject, server = ""): JsonObject {
  const base = `${server.replace(/\/$/, "")}/`;
  const resolve = ([key, value]: [string, Json | undefined]): [string, Json | undefined] => {
    const url = key.endsWith("Url") ? asString(value) : undefined;
    const isRelative = url && !/^[a-z]+:/i.test(url) && !/[{}]/.test(url + base) && URL.canParse(url, base);
    return [key, isRelative ? new URL(url, base).href : value];
  };
  return Object.fromEntries(
    Object.entries(flowsOf(scheme)).map(([name, flow]) => [
      name,
      Object.fromEntries(Object.entries(asObject(flow) ?? {}).map(resolve)),
    ]),
  );
}
