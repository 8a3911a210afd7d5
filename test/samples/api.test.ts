import Ajv from "ajv";
import addFormats from "ajv-formats";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compileProject } from "../support/compile.js";
import { cite, initProject, startServer } from "./project.js";

const KEY = "a key for this test";
let output, description, server;

beforeAll(async () => {
  output = await compileProject(initProject("api"));
  description = output.yaml(output.json("tickets-apiplugin.json").runtimes[0].spec.url);
  server = await startServer(output.root, { API_KEY: KEY });
});
afterAll(() => server?.stop());

const operations = () =>
  Object.entries(description.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, ...operation })),
  );

/** Calls an operation with nothing but what the description says of it. */
function send(name, values, key = KEY, address = server.address) {
  const {
    path,
    method,
    parameters = [],
    requestBody,
    security,
  } = operations().find((each) => each.operationId === name);
  const url = new URL(address + path);
  for (const { name, in: place } of parameters) {
    if (place === "query" && name in values) url.searchParams.set(name, values[name]);
  }
  const [scheme] = Object.keys((security ?? description.security)[0]);
  const headers = { [description.components.securitySchemes[scheme].name]: key };
  if (requestBody) headers["Content-Type"] = Object.keys(requestBody.content)[0];
  return fetch(url, { method: method.toUpperCase(), headers, body: requestBody && JSON.stringify(values) });
}

/** Also holds the reply against the response that is described for its status. */
async function call(name, values) {
  const response = await send(name, values);
  const { responses } = operations().find((each) => each.operationId === name);
  expect(Object.keys(responses)).toContain(String(response.status));
  const { schema } = responses[response.status].content[response.headers.get("Content-Type")];
  const validate = addFormats(new Ajv({ strict: false })).compile({
    ...schema,
    components: description.components,
  });
  const reply = await response.json();
  validate(reply);
  expect(validate.errors).toBeNull();
  return reply;
}

test("the agent gets two of the API's three operations", () => {
  expect(
    operations()
      .map(({ operationId }) => operationId)
      .sort(),
  ).toEqual(["openTicket", "searchTickets"]);
});

test("a search gives citations and cards", async () => {
  const reply = await call("searchTickets", { text: "second FLOOR", status: "open" });
  const url = "https://helpdesk.example.com/tickets/1";
  expect(cite(output, "tickets-apiplugin.json", "searchTickets", reply)).toMatchObject([
    {
      title: "Printer jams",
      subtitle: expect.stringContaining("double-sided"),
      url,
      card: {
        body: [
          { text: "Printer jams" },
          { text: expect.stringContaining("double-sided") },
          { facts: [{ value: "1" }, { value: "open" }] },
        ],
        actions: [{ url }],
      },
    },
  ]);
  expect(output.json("manifest.json").validDomains).toContain(new URL(url).host);
  expect((await call("searchTickets", { status: "closed" })).tickets.map(({ id }) => id)).toEqual([3]);
});

test("a new ticket is cited, and found afterwards", async () => {
  const ticket = await call("openTicket", { title: 'Laptop says "naïve"', details: "It does not charge." });
  const [{ card, ...citation }] = cite(output, "tickets-apiplugin.json", "openTicket", ticket);
  expect(citation).toMatchObject({
    title: 'Laptop says "naïve"',
    url: "https://helpdesk.example.com/tickets/4",
  });
  expect(JSON.stringify(card)).not.toContain("${");
  expect(await call("searchTickets", { text: "naïve" })).toEqual({ tickets: [ticket] });
});

test("the server refuses a wrong key and a wrong body", async () => {
  expect((await send("searchTickets", {}, "another key")).status).toBe(401);
  expect((await send("openTicket", { title: "No details" })).status).toBe(400);
  expect((await send("openTicket", undefined)).status).toBe(400);
});

test("the server also has the operation that the agent lacks", async () => {
  const close = (id) =>
    fetch(`${server.address}/tickets/${id}/close`, { method: "POST", headers: { "X-API-Key": KEY } });
  expect(await (await close(2)).json()).toMatchObject({ id: 2, status: "closed" });
  expect((await close(99)).status).toBe(404);
});

test("without API_KEY, the server makes a key and prints it", async () => {
  const { address, lines, stop } = await startServer(output.root, { API_KEY: "" });
  try {
    const [key] = /[\da-f-]{36}/.exec(lines[0]);
    expect((await send("searchTickets", {}, key, address)).status).toBe(200);
    expect((await send("searchTickets", {}, "", address)).status).toBe(401);
  } finally {
    await stop();
  }
});
