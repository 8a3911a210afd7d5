// The MCP SDK brings a process runner and a schema validator along. The bundle takes the place of the compiled module.
export default {
  entryPoints: ["src/tools/network/mcp-sdk.ts"],
  outfile: "dist/src/tools/network/mcp-sdk.js",
  platform: "node",
  format: "esm",
  target: "node20",
};
