// What a compiled package grants, read back from its files.
import { compileProject, fromFolder, HEADER } from "./compile.js";

export const WITH_VERSIONS = `import "@typespec/versioning"; import "@typespec/rest"; ${HEADER} using Versioning;`;

export const compileCase = (name, settings) => compileProject(fromFolder("cases/grants", name), settings);

/** Each operation of a description, as `name METHOD path`. */
export const requestsOf = ({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { operationId }]) => `${operationId} ${method.toUpperCase()} ${path}`),
  );

/** The tools of a plugin, by name. */
export const toolsOf = ({ runtimes }) =>
  Object.fromEntries(
    runtimes.flatMap(({ spec }) => spec.mcp_tool_description.tools).map((tool) => [tool.name, tool]),
  );

export const namesIn = (schema) => Object.keys(schema.properties);
