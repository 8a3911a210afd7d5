// The MCP SDK brings a web server and a schema validator along. The bundle takes the place of the compiled module.
export default {
  entryPoints: ["src/tools/import/mcp/client.ts"],
  outfile: "dist/src/tools/import/mcp/client.js",
  platform: "node",
  format: "esm",
  target: "node20",
};
