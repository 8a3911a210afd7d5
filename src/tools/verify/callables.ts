// What one package tells Copilot to call.
import { connectorsIn } from "../../model/connectors.js";
import { actionsOf, addressesOf, isDynamic } from "../../model/contents.js";
import type { ActionFunction, Auth, McpRuntime, Project, SearchCommand } from "../../model/types.js";
import { asArray, asObject, asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { findPlace, placed } from "../../source/place.js";
import { declarationsOf, type Declarations } from "./declarations.js";

/** An action or a connector, as far as all of its functions are alike. */
export interface Owner {
  action: string;
  /** As the package has it. Absent where it names none. */
  server?: string;
  /** Its package's name. A function has it only where another package has one of its name and action. */
  app?: string;
  /** Absent if a placeholder hides one. */
  validDomains?: string[];
  signsIn: boolean;
  /** Whether its MCP server registers OAuth clients itself. */
  registersClients: boolean;
}

export interface Callable extends Owner {
  target: ActionFunction;
  /** What `--function` takes for it, and for no other action's. */
  label: string;
  /** Whether it is a tool that the package names, and leaves to the server to describe. */
  isOnlyNamed?: boolean;
  command?: SearchCommand;
  declarations: Declarations;
}

/** An MCP server whose tools are those that it lists at run time. */
export interface OpenServer extends Owner {
  runtime: McpRuntime;
  auth: Auth;
}

export function isCited({ target, command }: Callable): boolean {
  return target.semantics !== undefined || command !== undefined;
}

export function listOwned(
  project: Project,
  isRegistered: (auth: Auth, url?: string) => boolean,
): (Callable | OpenServer)[] {
  const [{ app, extension } = {}] = project.packages;
  const domains = asArray(app?.manifest.validDomains).map(String);
  const ownerOf = (action: string, auth: Auth, server: string | undefined): Owner => ({
    action,
    server,
    app: asString(asObject(app?.manifest.name)?.short),
    validDomains: domains.some(hasPlaceholder) ? undefined : domains,
    signsIn: auth.type !== "None",
    registersClients:
      auth.isDynamicClient === true || (auth.type === "OAuthPluginVault" && isRegistered(auth, server)),
  });
  const callable = (action: string, target: ActionFunction, command?: SearchCommand): Callable => {
    const { http, runtime, auth } = target;
    const server = http ? asString(objectsIn(http.operation?.servers)[0]?.url) : addressesOf(runtime)[0];
    return {
      ...ownerOf(action, auth, server),
      target,
      label: target.name,
      command,
      declarations: declarationsOf(target, command),
    };
  };

  const ofActions = actionsOf(project).flatMap(({ id, runtimes, functions }) => [
    ...functions.map((target) => ({
      ...callable(id, target),
      isOnlyNamed: target.runtime.kind === "mcp" && !target.runtime.savedTools,
    })),
    ...runtimes.filter(isDynamic).map((runtime) => ({
      ...ownerOf(id, runtime.dynamic.auth, runtime.url),
      runtime,
      auth: runtime.dynamic.auth,
    })),
  ]);
  const ofExtension = (extension?.commands ?? []).map((command) => {
    const own = callable("extension", command.function, command);
    return { ...own, signsIn: own.signsIn || extension?.singleSignOn !== undefined };
  });
  const ofConnectors = connectorsIn(app?.manifest ?? {}).flatMap<Callable | OpenServer>(
    ({ entry, server, authorization }) => {
      if (!server) return [];
      const [id, runtime] = [String(entry.id), { kind: "mcp", url: String(server.mcpServerUrl) } as const];
      const { type = "None", referenceId } = authorization ?? {};
      const auth: Auth = {
        type: type === "None" || type === "ApiKeyPluginVault" ? type : "OAuthPluginVault",
        referenceId: asString(referenceId),
        isDynamicClient: type === "DynamicClientRegistration",
        scopes: [],
      };
      const list = app?.toolLists?.get(asObject(server.mcpToolDescription) ?? {});
      return list
        ? objectsIn(list.tools).map((tool) => callable(id, functionOfTool(tool, runtime, auth)))
        : { ...ownerOf(id, auth, runtime.url), runtime, auth };
    },
  );
  return [...ofActions, ...ofExtension, ...ofConnectors];
}

export function functionOfTool(tool: JsonObject, runtime: McpRuntime, auth: Auth): ActionFunction {
  const target: ActionFunction = {
    name: String(tool.name),
    description: asString(tool.description),
    runtime,
    auth,
    parameters: [],
    response: { kind: "unknown" },
    tool,
  };
  const at = findPlace(tool);
  return at ? placed(target, at) : target;
}
