import { groupAlike } from "../../permissions/collections.js";
import { asArray, asObject, forEachString } from "../../platform/json.js";
import { addressesOf, isDynamic, withWorkers } from "../contents.js";
import { asksEveryTime, effectOf } from "../effects.js";
import { textsIn, type Texts } from "../localized.js";
import { callsOf } from "../sign-in.js";
import type { Action, Agent, AppPackage, Runtime } from "../types.js";
import { hostOf, SIGN_INS } from "./hosts.js";
import { capabilityWrites, knowledgeOf } from "./knowledge.js";
import type { HostRow, Reach, WriteRow } from "./rows.js";
import { scopesOf } from "./scopes.js";
import { connectorRows, scriptsOf } from "./skills.js";

/** All that a package can reach, through the worker agents that are packed with it too. */
export function reachOf(
  {
    agent,
    extension,
    app,
    skills = [],
    connectors = [],
    looseActions = [],
  }: Partial<AppPackage> & { looseActions?: Action[] },
  text: Texts,
): Reach {
  const agents = withWorkers(agent);
  const fromAgents = <T>(rowsOf: (each: Agent) => T[]): T[] =>
    agents.flatMap((each) => {
      const worker = each === agent ? undefined : text(each.facts, "name")?.text;
      return rowsOf(each).map((row) => ({ ...row, worker }));
    });
  const fromActions = <T>(rowsOf: (action: Action, name: string) => T[]): T[] => {
    const rowsFor = (action: Action): T[] =>
      rowsOf(action, text(action.facts, "name_for_human")?.text ?? action.id);
    return [
      ...fromAgents(({ actions }) => actions.flatMap(rowsFor)),
      ...[...looseActions, extension?.api ?? []].flat().flatMap(rowsFor),
    ];
  };

  const isEntra = (action: Action): boolean =>
    action === extension?.api && extension.singleSignOn !== undefined;
  const connected = connectorRows(app?.manifest ?? {}, text);
  const called = [
    ...fromActions((action, name) =>
      action.runtimes.flatMap((runtime) => hostsOf(action, runtime, name, isEntra(action))),
    ),
    ...connected.hosts,
  ];
  const ofAgents = agents.flatMap((each) => each.skills.map(({ folder }) => folder));
  const listed = asArray(app?.manifest.validDomains)
    .map(String)
    .map((host) => ({ host, purpose: "Trusted for links and images (validDomains)" }));
  return {
    knowledge: fromAgents(knowledgeOf).toSorted((a, b) => Number(b.isUnscoped) - Number(a.isUnscoped)),
    // A hand-written plugin may have a runtime for each function.
    hosts: groupAlike([...called, ...listed], (row) => row).map(([row]) => row),
    writes: [
      ...fromActions((action, name) => writesOf(action, name, action !== extension?.api)),
      ...fromAgents(capabilityWrites),
      ...connected.writes,
    ],
    scopes: [
      ...fromActions(scopesOf),
      ...connectors.flatMap(({ api, entry }) =>
        scopesOf(api, `${text(entry, "displayName")?.text ?? api.facts.name_for_human} (connector)`),
      ),
    ],
    scripts: [
      ...fromAgents((each) => scriptsOf(each.skills)),
      ...scriptsOf(skills.filter(({ folder }) => !ofAgents.includes(folder))),
    ],
    installedWorkers: agents.flatMap(({ workers }) =>
      workers.flatMap((each) => (each.agent ? [] : (each.id ?? []))),
    ),
  };
}

/** Its reach in each language but the default one, by tag. */
export function translatedReachOf(appPackage: AppPackage, text: Texts): Record<string, Reach> {
  const others = appPackage.localization?.languages.slice(1) ?? [];
  return Object.fromEntries(others.map(({ tag }) => [tag, reachOf(appPackage, textsIn(text, tag))]));
}

function hostsOf(action: Action, runtime: Runtime, name: string, isEntra: boolean): HostRow[] {
  if (runtime.kind === "local") return [];
  const auths = callsOf(action).flatMap((call) => (call.runtime === runtime ? call.auth : []));
  const signIn = isEntra
    ? "Microsoft Entra single sign-on"
    : [...new Set(auths.map(({ type }) => SIGN_INS.get(type)))].join("; ");
  const signInUrls: string[] = [];
  for (const { scheme } of auths)
    forEachString(
      asObject(scheme?.definition.flows),
      (url, _, key) => key.endsWith("Url") && signInUrls.push(url),
    );
  const distinctHosts = (addresses: string[]): string[] => [...new Set(addresses.map(hostOf))];
  return [
    ...distinctHosts(addressesOf(runtime)).map((host) => ({
      host,
      purpose: `${name} (${runtime.kind === "mcp" ? "MCP server" : "API"})`,
      signIn,
    })),
    ...distinctHosts(signInUrls).map((host) => ({ host, purpose: `Signing in to ${name}` })),
  ];
}

function writesOf({ runtimes, functions }: Action, action: string, canAsk: boolean): WriteRow[] {
  const any = {
    name: "Any tool",
    action,
    effect: "The server chooses its tools at run time, and any may write",
  };
  const known = functions.flatMap((each) => {
    const effect = effectOf(each);
    return effect
      ? { name: each.name, action, effect, asksEveryTime: canAsk ? asksEveryTime(each) : undefined }
      : [];
  });
  return runtimes.some(isDynamic) ? [any, ...known] : known;
}
