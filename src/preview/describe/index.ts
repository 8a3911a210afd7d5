// The command of every release loads this path in the copy of the package that compiled the project.
export { describeSubjects, listInputs } from "../../tools/preview/describe/program.js";
