import { error, warning } from "./define.js";

export const runtimeDiagnostics = {
  "invalid-mcp-url": error({
    default:
      'The MCP server "{url}" is not an absolute https URL, and Copilot calls no other kind. Write its full https:// address.',
  }),
  "mcp-api-key": error({
    default:
      'Copilot cannot send an API key or a bearer token such as "{name}" to an MCP server. Use OAuth2Auth, or no auth.',
  }),
  "mcp-tools-conflict": error({
    default:
      "With dynamicDiscovery the server decides on the tools, so the operations and tools named here would limit nothing. Remove either them or dynamicDiscovery.",
    "no-file":
      '"tools" picks from a saved tool list, and there is none. Add toolsFile, or declare the tools as operations.',
  }),
  "invalid-mcp-tool": error({
    default:
      'This tool has no "{member}", which Copilot requires. Save the server\'s tools/list result again.',
    file: 'This is not a tools/list result: it needs a "tools" array of objects.',
  }),
  "mcp-tool-not-found": error({
    default: '"{file}" has no tool "{name}", so Copilot could not call it.{suggestion}',
  }),
  "mcp-unsupported-metadata": warning({
    default: 'Copilot does not support "{key}" on a tool, so it has no effect there. Remove it.',
  }),
  "missing-json-schema": error({
    default:
      "The schemas of MCP tools come from @typespec/json-schema, which is not installed. Install the version that matches your @typespec/http.",
  }),
  "invalid-function-parameter": error({
    default:
      '"{name}" cannot be passed to an Office add-in, which takes strings, numbers, booleans and lists of those. Split it into such parameters.',
    name: '"{name}" cannot be the name of a parameter, which takes ASCII letters, digits and "_" only. Rename it.',
  }),
};
