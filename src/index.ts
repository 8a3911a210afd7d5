import { RULE_SETS, RULES } from "./linter/index.js";
import { createLinter } from "./read/linter/index.js";
import { finishedAnalysis } from "./validate.js";

export { $onEmit } from "./emitter.js";
export { $decorators, $flags, $lib, $onValidate } from "./tsp-index.js";

export const $linter = createLinter(RULES, RULE_SETS, finishedAnalysis);
