// What lib/main.tsp loads.
import type { TypeSpecM365CopilotPrivateDecorators } from "../generated-defs/TypeSpec.M365.Copilot.Private.js";
import { actionDecorators } from "./decorators/action.js";
import { agentDecorators } from "./decorators/agent.js";
import { $capability } from "./decorators/capability.js";
import { permissionDecorators } from "./decorators/permission.js";
import { recoverOnce } from "./disk.js";
import { stopEndlessLists } from "./read/compiler/endless-lists.js";
import { followInputs } from "./read/compiler/follow-inputs.js";
import { resolveSharedNames } from "./read/compiler/shared-names.js";
import { tolerateInLibraries } from "./read/compiler/tolerance.js";

export { $flags, $lib } from "./lib.js";
export { $onValidate } from "./validate.js";

const prepared = new WeakSet<object>();

const privateDecorators: TypeSpecM365CopilotPrivateDecorators = {
  capability: $capability,
  // After an error in the TypeSpec itself there is no `$onValidate`, but this has run.
  prepareProgram({ program }) {
    // It runs once for each block that declares the `TypeSpec` namespace.
    if (prepared.has(program)) return;
    prepared.add(program);
    recoverOnce(program);
    followInputs(program);
    tolerateInLibraries(program);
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
