// An MCP server for rooms.tsp. Its tools and their schemas are the compiled ones, so the two cannot drift apart.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { CallToolRequestSchema, ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";

const pluginFile = new URL("tsp-output/typespec-copilot/rooms-apiplugin.json", import.meta.url);
const { tools } = JSON.parse(readFileSync(pluginFile, "utf8")).runtimes[0].spec.mcp_tool_description;
const schemas = new AjvJsonSchemaValidator();
const validators = new Map(tools.map((tool) => [tool.name, schemas.getValidator(tool.inputSchema)]));

const rooms = [
  { name: "Birch", description: "First floor, with a whiteboard.", seats: 4 },
  { name: "Maple", description: "First floor, with a screen and a camera.", seats: 8 },
  { name: "Oak", description: "Top floor, with a projector.", seats: 20 },
].map((room) => ({ ...room, url: `https://rooms.example.com/${room.name.toLowerCase()}` }));
const bookings = new Set();
const bookingOf = (room, { date, hour }) => `${room.name} ${date} ${hour}`;

const handlers = {
  findRooms({ people, ...slot }) {
    return { results: rooms.filter((room) => room.seats >= people && !bookings.has(bookingOf(room, slot))) };
  },
  bookRoom({ name, ...slot }) {
    const room = rooms.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!room) throw new Error(`There is no room named ${name}.`);
    if (bookings.has(bookingOf(room, slot))) throw new Error(`${room.name} is taken at that hour.`);
    bookings.add(bookingOf(room, slot));
    return room;
  },
};

function callTool({ params: { name, arguments: input = {} } }) {
  try {
    const checked = validators.get(name)?.(input);
    if (!checked?.valid) throw new Error(checked?.errorMessage ?? `There is no tool named ${name}.`);
    const result = handlers[name](input);
    // Copilot takes citations from the JSON in the text.
    return { content: [{ type: "text", text: JSON.stringify(result) }], structuredContent: result };
  } catch (error) {
    return { content: [{ type: "text", text: error.message }], isError: true };
  }
}

const server = createServer(async (request, response) => {
  // Only browsers send an origin, and a web page has no business here.
  if (request.headers.origin) return response.writeHead(403).end();
  if (request.url !== "/mcp") return response.writeHead(404).end();
  if (request.method !== "POST") return response.writeHead(405, { Allow: "POST" }).end();

  // There are no sessions, so each request gets an MCP server of its own.
  const mcp = new Server({ name: "rooms", version: "1.0.0" }, { capabilities: { tools: {} } });
  mcp.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
  mcp.setRequestHandler(CallToolRequestSchema, callTool);
  const transport = new StreamableHTTPServerTransport({ enableJsonResponse: true });
  response.on("close", () => mcp.close());
  await mcp.connect(transport);
  await transport.handleRequest(request, response);
});

server.on("error", (error) => {
  console.error(`${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT || 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}/mcp`);
});
