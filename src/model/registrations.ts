// The Agents Toolkit's steps that register a package's keys and OAuth clients.
import { groupBy, unique } from "../permissions/collections.js";
import { asString } from "../platform/json.js";
import { placeholdersIn } from "../platform/tokens.js";
import { CREATE_STEP, variablesWrittenBy, type Step } from "../platform/toolkit.js";
import { addressesOf } from "./contents.js";
import { callsOf, codeFlowOf } from "./sign-in.js";
import type { AppPackage, Auth, ToolkitFile } from "./types.js";

/** One for each variable that holds a registration's id. */
export interface Registration {
  variable: string;
  /** That of the first call that uses it. */
  auth: Auth;
  /** What the address of every such call starts with. */
  baseUrl: string;
  scopes: string[];
  /** The description that tells a step all of that, from the package's root, if there is one. */
  description?: string;
  /** Whether every call goes to an MCP server. */
  isMcp: boolean;
  /** The app's id, as its manifest has it. */
  appId: string;
}

/** Stands in a step for what a hand-written package does not tell. */
const UNKNOWN_ADDRESS = "https://login.example.com";

export function registrationsOf({ app, agent, connectors, extension }: AppPackage): Registration[] {
  const apis = [
    ...(agent?.actions ?? []),
    ...connectors.map(({ api }) => api),
    ...(extension && !extension.singleSignOn ? [extension.api] : []),
  ];
  const calls = apis
    .flatMap(callsOf)
    .filter(({ runtime }) => runtime.kind !== "local")
    .flatMap((call) =>
      placeholdersIn(call.auth.referenceId ?? "").map((variable) => ({ ...call, variable })),
    );
  return Array.from(
    groupBy(calls, ({ variable }) => variable),
    ([variable, group]) => {
      const [{ auth, runtime }] = group;
      const { type } = auth.scheme?.definition ?? {};
      const isDescribed =
        runtime.kind === "openapi" &&
        !runtime.isInline &&
        type !== undefined &&
        type !== "openIdConnect" &&
        group.every((each) => each.runtime === runtime && each.auth.scheme?.name === auth.scheme?.name);
      return {
        variable,
        auth,
        baseUrl: commonStart(group.map((each) => addressesOf(each.runtime)[0] ?? "")),
        scopes: unique(group.flatMap((each) => each.auth.scopes)),
        description: isDescribed ? runtime.file : undefined,
        isMcp: group.every((each) => each.runtime.kind === "mcp"),
        appId: String(app.manifest.id),
      };
    },
  );
}

/** In whole segments. Addresses of different hosts have a warning of their own, and give the first. */
function commonStart([first = "", ...others]: string[]): string {
  const segments = first.split("/");
  const end = segments.findIndex((segment, index) => others.some((url) => url.split("/")[index] !== segment));
  return end < (first.startsWith("${{") ? 1 : 3) ? first : segments.slice(0, end).join("/");
}

/** `toPath` gives a file of the package from the project's root. */
export function registerStep(
  { variable, auth, baseUrl, scopes, description, appId: ownId }: Registration,
  { steps }: Pick<ToolkitFile, "steps">,
  toPath: (file: string) => string,
): Step {
  const name = auth.scheme?.name ?? variable.replace(/_(REGISTRATION_|REFERENCE_)?ID$/, "");
  if (auth.isDynamicClient) {
    const origin = /^(?:https:\/\/)?[^/]*/.exec(baseUrl)?.[0];
    const wellKnownAuthorizationServer = `${origin}/.well-known/oauth-authorization-server`;
    return {
      uses: "dcr/register",
      with: { name, wellKnownAuthorizationServer, targetUrlsShouldStartWith: [baseUrl] },
      writeToEnvironmentFile: { configurationId: variable },
    };
  }
  const [created, second] = steps.filter(({ uses }) => uses === CREATE_STEP).flatMap(variablesWrittenBy);
  const appId = created === undefined || second !== undefined ? ownId : `\${{${created}}}`;
  const target = description === undefined ? { baseUrl } : { apiSpecPath: toPath(description) };
  if (auth.type !== "OAuthPluginVault") {
    return {
      uses: "apiKey/register",
      with: { name, appId, ...target },
      writeToEnvironmentFile: { registrationId: variable },
    };
  }
  const flow = codeFlowOf(auth.scheme?.definition);
  const client = {
    authorizationUrl: flow?.authorizationUrl ?? `${UNKNOWN_ADDRESS}/authorize`,
    tokenUrl: flow?.tokenUrl ?? `${UNKNOWN_ADDRESS}/token`,
    refreshUrl: asString(flow?.refreshUrl) || undefined,
    scope: scopes.join(",") || undefined,
  };
  return {
    uses: "oauth/register",
    with: { name, appId, flow: "authorizationCode", ...target, ...(description === undefined && client) },
    writeToEnvironmentFile: { configurationId: variable },
  };
}
