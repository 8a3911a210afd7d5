// What lib/main.tsp loads.
import type { DecoratorContext, Namespace } from "@typespec/compiler";
import { $decorators as declared } from "./decorators/index.js";
import { recoverOnce } from "./disk.js";
import { followInputs } from "./read/compiler/follow-inputs.js";

export { $flags, $lib } from "./lib.js";
export { $onValidate } from "./validate.js";

const PRIVATE = "TypeSpec.M365.Copilot.Private";

export const $decorators = {
  ...declared,
  [PRIVATE]: {
    ...declared[PRIVATE],
    // After an error in the TypeSpec itself there is no `$onValidate`, but this has run.
    prepareProgram(context: DecoratorContext, target: Namespace): void {
      recoverOnce(context.program);
      followInputs(context.program);
      declared[PRIVATE].prepareProgram(context, target);
    },
  },
};
