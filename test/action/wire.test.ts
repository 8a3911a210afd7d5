// Names, visibility and encodings are the same whichever runtime calls the function.
import { expect, test } from "vitest";
import { AGENT, compileSource, SERVICE, withOperations } from "../support/compile.js";
import { compileCase, namesIn, toolsOf } from "../support/grants.js";

const withTools = (operations) =>
  `${AGENT} namespace Desk { @remoteMcpServer("https://example.com") namespace Rooms { ${operations} } }`;

test("a tool's schemas, citation and card have the wire names, and nothing invisible", async () => {
  const result = await compileCase("mcp-wire-names");
  const plugin = result.json("tasks-apiplugin.json");
  const { inputSchema, outputSchema } = toolsOf(plugin).read;
  expect([namesIn(inputSchema), namesIn(outputSchema)]).toEqual([["task_id"], ["display_name"]]);
  expect(plugin.functions[0].capabilities.response_semantics.properties).toEqual({ title: "$.display_name" });
  expect(JSON.stringify(plugin)).not.toMatch(/internalNote|displayName|taskId/);
});

test("a tool's numbers are numbers", async () => {
  const { inputSchema, outputSchema } = toolsOf(
    (await compileCase("mcp-number-types")).json("rooms-apiplugin.json"),
  ).book;
  expect(inputSchema.properties).toMatchObject({
    id: { type: "integer" },
    price: { type: "number" },
    room_size: { type: "string", enum: ["small", "large"], default: "small" },
    room: { required: ["id", "seat_count"] },
    at: { type: "integer" },
  });
  expect(outputSchema.properties.total).toEqual({ type: "integer" });
});

test("HTTP, MCP and an add-in give the same inputs the same names and types", async () => {
  const operation = `/** Books. */ op book(@encodedName("application/json", "room_id") roomId: int64, price: decimal,
    at: unixTimestamp32, @encode("seconds", float64) length: duration, @encode(string) big: int64,
    @invisible(Lifecycle) note: string, @visibility(Lifecycle.Read) id: string): void;`;
  const result = await compileSource(`${AGENT} namespace Desk { ${SERVICE} namespace Loans { ${operation} }
    @remoteMcpServer("https://example.com") namespace Rooms { ${operation} } @officeAddin namespace Sheet { ${operation} } }`);
  const schemas = [
    result.yaml("loans-openapi.yml").paths["/"].post.requestBody.content["application/json"].schema,
    toolsOf(result.json("rooms-apiplugin.json")).book.inputSchema,
    result.json("sheet-apiplugin.json").functions[0].parameters,
  ];
  for (const { properties } of schemas) {
    const types = Object.entries(properties).map(([name, { type }]) => `${name} ${type}`);
    expect(types).toEqual(["room_id integer", "price number", "at integer", "length number", "big string"]);
  }
});

test("a tool takes what any request may hold, or what @parameterVisibility says", async () => {
  const result = await compileSource(
    withTools(`model Room { @visibility(Lifecycle.Read) id: string; @visibility(Lifecycle.Create) code: string;
        @visibility(Lifecycle.Update) reason: string; @header site: string; }
      /** Saves. */ op save(...Room): Room;
      /** Changes. */ @parameterVisibility(Lifecycle.Update) op change(...Room): void;`),
  );
  const { save, change } = toolsOf(result.json("rooms-apiplugin.json"));
  expect([save.inputSchema, save.outputSchema, change.inputSchema].map(namesIn)).toEqual([
    ["code", "reason", "site"],
    ["id", "site"],
    ["reason", "site"],
  ]);
});

test("a tool may have types of one name, and a template that holds itself", async () => {
  const result = await compileSource(
    withTools(`model Tree<T> { value: T; next?: Tree<T>; } model Nest is Record<Nest>;
      namespace A { model Same { a: string } } namespace B { model Same { b: string } }
      /** Walks. */ op walk(tree: Tree<string>, one: A.Same, other: B.Same, nest: Nest): void;`),
  );
  expect(result.diagnostics).toEqual([]);
  const { properties, $defs } = toolsOf(result.json("rooms-apiplugin.json")).walk.inputSchema;
  expect([properties.one, properties.other, $defs.Tree].map(namesIn)).toEqual([
    ["a"],
    ["b"],
    ["value", "next"],
  ]);
});

test("@action picks among saved tools, which keep their descriptions", async () => {
  const result = await compileCase("action-mark-on-saved-tools");
  expect(result.diagnostics).toEqual([]);
  expect(result.json("rooms-apiplugin.json").functions).toEqual([
    { name: "find_room", description: "Finds a free room by its size." },
  ]);
});

test.each(["model A is A[];", "model A is B[]; model B is Record<A>;"])(
  "%s in a body is an error, and its advice works",
  async (models) => {
    const operation = "/** Sends. */ op send(list: A): void;";
    const { errors } = await compileSource(withOperations(`${models} ${operation}`));
    expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["schema-too-deep"]));
    expect((await compileSource(withOperations(`model A { items: A[]; } ${operation}`))).errors).toEqual([]);
  },
);

test("a tool's input lacks what can only be read, at any depth", async () => {
  const result = await compileSource(
    withTools(`model Room { @visibility(Lifecycle.Read) id: string; name: string; }
      /** Adds. */ op add(room: Room, others: Room[]): Room;`),
  );
  const { inputSchema, outputSchema } = toolsOf(result.json("rooms-apiplugin.json")).add;
  const { room, others } = inputSchema.properties;
  expect([namesIn(room), room.required, namesIn(others.items)]).toEqual([["name"], ["name"], ["name"]]);
  expect(namesIn(outputSchema)).toEqual(["id", "name"]);
});

test("a tool's schema has the subtypes of a model with a discriminator", async () => {
  const result = await compileSource(
    withTools(`@discriminator("kind") model Room { kind: string; floor: int32; }
      model Hall extends Room { kind: "hall"; seats: int32; } model Cell extends Room { kind: "cell"; }
      /** Books. */ op book(room: Room, hall: Hall): void;`),
  );
  const { room, hall } = toolsOf(result.json("rooms-apiplugin.json")).book.inputSchema.properties;
  expect(room.anyOf.map(namesIn)).toEqual([
    ["kind", "floor", "seats"],
    ["kind", "floor"],
  ]);
  expect(hall).toEqual(room.anyOf[0]);
});

test("a tool keeps a read-only input that it asks for", async () => {
  const result = await compileSource(
    withTools(`model Room { @visibility(Lifecycle.Read) id: string; name: string; }
      /** Ends. */ op end(id: Room.id): void;
      /** Sets. */ @parameterVisibility(Lifecycle.Read, Lifecycle.Update) op set(room: Room): void;`),
  );
  const { end, set } = toolsOf(result.json("rooms-apiplugin.json"));
  expect([end.inputSchema.required, namesIn(set.inputSchema.properties.room)]).toEqual([
    ["id"],
    ["id", "name"],
  ]);
});
