// What lib/main.tsp loads.
export { $decorators } from "./decorators/index.js";
export { $flags, $lib } from "./lib.js";
export { $onValidate } from "./validate.js";
