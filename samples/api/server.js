// The API of tickets.tsp, with its data in memory.
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

const apiKey = process.env.API_KEY || randomUUID();
const tickets = [];

function addTicket(title, details, status = "open") {
  const id = tickets.length + 1;
  tickets.push({ id, title, details, status, url: `https://helpdesk.example.com/tickets/${id}` });
  return tickets.at(-1);
}

addTicket("Printer jams", "The printer on the second floor jams on every double-sided page.");
addTicket("VPN drops", "The VPN disconnects after ten minutes on home networks.");
addTicket("Second monitor stays dark", "A new cable fixed it.", "closed");

function search(query) {
  const text = query.get("text")?.toLowerCase() ?? "";
  const found = tickets
    .filter(({ title, details }) => `${title} ${details}`.toLowerCase().includes(text))
    .filter(({ status }) => status === (query.get("status") || status));
  return [200, { tickets: found }];
}

function create(problem) {
  if (typeof problem?.title !== "string" || typeof problem.details !== "string") {
    return [400, { error: "Send a JSON object with a title and details." }];
  }
  return [201, addTicket(problem.title, problem.details)];
}

function close(id) {
  const ticket = tickets.find((each) => each.id === id);
  if (!ticket) return [404, { error: `There is no ticket ${id}.` }];
  ticket.status = "closed";
  return [200, ticket];
}

async function answer(request) {
  if (request.headers["x-api-key"] !== apiKey) return [401, { error: "X-API-Key is missing or wrong." }];
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  const route = `${request.method} ${pathname}`;
  if (route === "GET /tickets") return search(searchParams);
  if (route === "POST /tickets") return create(await json(request));
  const closing = /^POST \/tickets\/(\d+)\/close$/.exec(route);
  return closing ? close(Number(closing[1])) : [404, { error: `There is no ${route}.` }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => [400, { error: error.message }]);
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
});

server.on("error", (error) => {
  console.error(`${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT || 3000), "127.0.0.1", () => {
  if (!process.env.API_KEY) console.log(`API key for this run: ${apiKey} (set API_KEY to choose one)`);
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
