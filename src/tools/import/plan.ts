// What each kind of source is read into, and what `write/` turns into TypeSpec.
import type { Description, Server } from "../../package/openapi/description.js";
import type { Operation } from "../../package/openapi/operations.js";
import type { SignIn } from "../../package/openapi/security.js";
import type { JsonObject } from "../../platform/json.js";

export interface AgentPlan {
  /** As an agent manifest has it. Its actions, and its workers that are files, are below. */
  manifest: JsonObject;
  actions: ActionPlan[];
  workers: AgentPlan[];
  /** Further decorators of the agent's namespace. */
  decorators: string[];
  /** Actions that have been written, and whose operations it gets one by one. */
  granted?: WrittenAction[];
  /** Where a worker is, once the first agent that shares it has written it. */
  written?: { namespace: string; path: string };
}

export interface ActionPlan {
  id: string;
  /** Those that an earlier import gave it. */
  names?: { namespace: string; path: string };
  /** Whether the agent names each function, so that each needs an operation. */
  isGrantedSingly?: boolean;
  /** Those of its whole source, which may have other servers too. Their references share the agent's namespace. */
  allFunctions?: FunctionPlan[];

  /** As a plugin manifest has them: its names, addresses and `capabilities`. */
  facts: JsonObject;
  outputTemplate?: string;
  runtime: HttpRuntime | McpRuntime | LocalRuntime;
  functions: FunctionPlan[];
}

export interface HttpRuntime {
  kind: "http";
  description: Description;
  servers: Server[];
  progressStyle?: string;
  /** Makes the API a message extension, with these options. */
  extension?: JsonObject;
}

export interface McpRuntime {
  kind: "mcp";
  url: string;
  /** Absent for dynamic discovery. */
  tools?: JsonObject[];
  /** The plugin manifest, if the tools are to be operations and not a saved list. */
  description?: Description;
  signIn?: SignIn;
}

export interface LocalRuntime {
  kind: "local";
  /** The plugin manifest, whose functions' parameters are JSON schemas. */
  description: Description;
  hosts?: string[];
}

export interface FunctionPlan {
  name: string;
  /** As a plugin manifest has it, with its card in place. */
  entry: JsonObject;
  operation?: Operation;
  signIn?: SignIn;
  /** The argument of `@searchCommand`, with its card in place. */
  command?: JsonObject;
}

export interface WrittenAction {
  namespace: string;
  /** Of its main file. */
  path: string;
  /** The name of each function's operation, in their order. */
  operations: string[];
  /** Those of them that are marked as deprecated. */
  deprecated: string[];
}
