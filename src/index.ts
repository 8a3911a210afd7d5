export { $decorators } from "./decorators/index.js";
export { $onEmit } from "./emitter.js";
export { $flags, $lib } from "./lib.js";
export { $linter } from "./linter/index.js";
export { $onValidate } from "./validate.js";
