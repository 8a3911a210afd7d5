import type { TypeSpecM365CopilotPrivateDecorators } from "../../generated-defs/TypeSpec.M365.Copilot.Private.js";
import { actionDecorators } from "./action.js";
import { agentDecorators } from "./agent.js";
import { $capability } from "./capability.js";
import { stopEndlessLists } from "../read/compiler/endless-lists.js";
import { permissionDecorators } from "./permission.js";
import { tolerateInHttp } from "../read/compiler/http-tolerance.js";
import { resolveSharedNames } from "../read/compiler/shared-names.js";

const prepared = new WeakSet<object>();

const privateDecorators: TypeSpecM365CopilotPrivateDecorators = {
  capability: $capability,
  prepareProgram({ program }) {
    // It runs once for each block that declares the `TypeSpec` namespace.
    if (prepared.has(program)) return;
    prepared.add(program);
    tolerateInHttp(program);
    stopEndlessLists(program);
    resolveSharedNames(program);
  },
};

export const $decorators = {
  "TypeSpec.M365.Copilot.Agents": agentDecorators,
  "TypeSpec.M365.Copilot.Actions": actionDecorators,
  "TypeSpec.M365.Copilot.Permissions": permissionDecorators,
  "TypeSpec.M365.Copilot.Private": privateDecorators,
};
