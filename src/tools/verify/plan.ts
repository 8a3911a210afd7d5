// Which functions a run takes, where it calls them, and which one origin gets the user's headers. It calls nothing.
import { groupBy, unique } from "../../permissions/collections.js";
import { placeholdersIn, unescapeTokens } from "../../platform/tokens.js";
import { didYouMean } from "../../source/suggest.js";
import { isAddress, showAddress } from "../network/http.js";
import { UsageError } from "../terminal.js";
import { findUnusedArgument, type GivenArguments } from "./arguments.js";
import type { Callable, OpenServer, Owner } from "./callables.js";
import type { Contents } from "./read.js";

export interface Choices {
  /** By name, which may start with the action's id and a dot. None means all. */
  functions: readonly string[];
  args: GivenArguments;
  server?: string;
  headers: Readonly<Record<string, string>>;
  allowWrites: boolean;
}

/** The functions at one address. */
export interface Stop {
  /** As the package has it. */
  declared?: string;
  /** Where they are called, or a text that says why they cannot be. */
  url: URL | string;
  isMcp: boolean;
  callables: Callable[];
  open?: OpenServer;
  registersClients: boolean;
  getsHeaders: boolean;
}

export function isNamed(
  { action, target }: { action: string; target: { name: string } },
  names: readonly string[],
): boolean {
  return names.includes(target.name) || names.includes(`${action}.${target.name}`);
}

export function planStops(contents: Contents, choices: Choices): Stop[] {
  const { functions: names, server } = choices;
  const unknown = names.filter((name) => !contents.callables.some((each) => isNamed(each, [name])));
  const callables = contents.callables.filter((each) => names.length === 0 || isNamed(each, names));
  // Only its list can tell whether such a server has a name.
  const open = contents.openServers.filter(
    ({ action }) =>
      names.length === 0 ||
      unknown.some(
        (name) =>
          name.startsWith(`${action}.`) ||
          !contents.openServers.some((other) => name.startsWith(`${other.action}.`)),
      ),
  );
  if (unknown[0] !== undefined && open.length === 0)
    throw new UsageError(
      `The package has no function "${unknown[0]}".${didYouMean(
        unknown[0],
        contents.callables.map(({ target }) => target.name),
      )}`,
    );
  const areInputsKnown = open.length === 0 && !callables.some(({ isOnlyNamed }) => isOnlyNamed);
  const unused = areInputsKnown ? findUnusedArgument(callables, choices.args) : undefined;
  if (unused !== undefined) throw new UsageError(unused);
  if (choices.allowWrites) refuseDoubtfulNames(callables, open, names, unknown);

  const owners = groupBy<Callable | OpenServer, string>(
    [...callables, ...open],
    (each) => `${isMcp(each)} ${each.server}`,
  );
  const remote = [...owners.values()].filter(([first]) => !isLocal(first));
  if (server !== undefined && remote.length > 1)
    throw new UsageError(
      `--server stands for one server, and these functions have ${remote.length}. Name those of one with --function: ${remote.map(describeGroup).join("; ")}.`,
    );
  const stops = Array.from(owners.values(), (group) => ({
    declared: group[0].server,
    url: isLocal(group[0])
      ? "The package does not say how to call it: it runs in an Office add-in, or its description is not at hand."
      : server === undefined
        ? ownAddress(group[0].server)
        : givenAddress(server),
    isMcp: isMcp(group[0]),
    callables: group.filter((each) => "target" in each),
    open: group.find((each) => "runtime" in each),
    registersClients: group.some((each) => each.registersClients),
    group,
  }));
  const origin = Object.keys(choices.headers).length > 0 ? chooseOrigin(stops) : undefined;
  return stops.map(({ group, ...stop }) => ({
    ...stop,
    getsHeaders: stop.url instanceof URL && stop.url.origin === origin,
  }));
}

function isMcp(owner: Callable | OpenServer): boolean {
  return ("target" in owner ? owner.target.runtime : owner.runtime).kind === "mcp";
}

function isLocal(owner: Callable | OpenServer): boolean {
  return !isMcp(owner) && "target" in owner && !owner.target.http;
}

function describeGroup(group: readonly (Callable | OpenServer)[]): string {
  const names = group.map((each) => ("target" in each ? each.label : `${each.action}.TOOL`));
  return `${names.slice(0, 5).join(", ")}${names.length > 5 ? " and more" : ""}`;
}

/** A write goes only where the user meant it to. */
function refuseDoubtfulNames(
  callables: readonly Callable[],
  open: readonly OpenServer[],
  names: readonly string[],
  unknown: readonly string[],
): void {
  for (const name of names) {
    const isBare = unknown.includes(name) && !open.some(({ action }) => name.startsWith(`${action}.`));
    const owners: readonly Owner[] = isBare ? open : callables.filter((each) => isNamed(each, [name]));
    if (unique(owners.map(({ server }) => server)).length <= 1) continue;
    const forms = unique(owners.map(({ action }) => `${action}.${name}`));
    const advice = forms.length > 1 ? `name one: ${forms.join(" or ")}` : "verify the zip of one agent";
    throw new UsageError(`"${name}" may be a function of several servers. With --allow-writes, ${advice}.`);
  }
}

/** That of the only server, or else of the only one that has a sign-in. */
function chooseOrigin(
  stops: readonly { url: URL | string; declared?: string; group: readonly (Callable | OpenServer)[] }[],
): string | undefined {
  // One that cannot be called counts too, since the headers may be meant for it.
  const origins = groupBy(
    stops.filter(({ group: [first] }) => first && !isLocal(first)),
    ({ url, declared }) => (url instanceof URL ? url.origin : declared),
  );
  const signedIn = [...origins].filter(([, some]) =>
    some.some(({ group }) => group.some(({ signsIn }) => signsIn)),
  );
  const candidates = signedIn.length > 0 ? signedIn : [...origins];
  if (candidates.length <= 1) return candidates[0]?.[0];
  const lists = candidates.map(([, some]) => describeGroup(some.flatMap(({ group }) => group)));
  throw new UsageError(
    `Headers go to one origin only, and these functions have ${lists.length}. Name those of one with --function: ${lists.join("; ")}.`,
  );
}

function isOnThisMachine({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Gives a text, which says what is wrong with it, for one that is not to be called. */
function toAddress(text: string): URL | string {
  if (!isAddress(text) || !URL.canParse(text) || /[{}]/.test(text)) return "is no whole web address";
  const url = new URL(text);
  if (url.username || url.password) return "holds a user name or a password";
  return url.protocol === "https:" || isOnThisMachine(url)
    ? url
    : `is ${showAddress(url)}, and only this machine is called without https`;
}

function ownAddress(declared = ""): URL | string {
  const [variable] = placeholdersIn(declared);
  if (variable !== undefined)
    return `Its server holds the placeholder ${variable}. Fill that with --env, or add --server URL`;
  const url = toAddress(unescapeTokens(declared));
  return url instanceof URL ? url : `Its server ${url}. Add --server URL`;
}

function givenAddress(text: string): URL {
  const url = toAddress(text);
  if (url instanceof URL) return url;
  throw new UsageError(`--server ${url}.`);
}
