// The command of every release loads this path in the project's copy of the package.
export { preview } from "../tools/preview/index.js";
