import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { impliedShape } from "../../../dist/src/tools/sample-data/implied-shape.js";
import { shapeOfSchema } from "../../../dist/src/model/shapes/from-schema.js";
import { AGENT, withOperations } from "../../support/compile.js";
import { fromScenario, fromSource, subjectsOf } from "./project.js";

async function samplesOf(operations, files) {
  const [subject] = await subjectsOf(
    fromSource(withOperations(operations.replace(/\bop /, '@doc("Calls.") op ')), files),
  );
  return subject.actions[0].functions[0].samples;
}

describe("sample data", () => {
  test("from @opExample is what the wire would carry, and leaves failures out", async () => {
    const samples = await samplesOf(`
      model Loan { @encodedName("application/json", "due_on") due: plainDate }
      @error model Failure { message: string }
      @opExample(#{
        parameters: #{ shelf: "A", loan: #{ due: plainDate.fromISO("2031-02-03") } },
        returnType: #{ status: 201, tag: "x", loan: #{ due: plainDate.fromISO("2031-02-04") } },
      }, #{ title: "Created" })
      @opExample(#{ returnType: #{ status: 404 } })
      @opExample(#{ returnType: #{ message: "No." } })
      @opExample(#{ parameters: #{ shelf: "B", loan: #{ due: plainDate.fromISO("2031-02-05") } } })
      op create(@query("shelf-id") shelf: string, @body loan: Loan):
        { @statusCode status: 201; @header tag: string; @body loan: Loan } | { @statusCode status: 404 } | Failure;`);
    expect(samples).toEqual([
      {
        title: "Created",
        inputs: { "shelf-id": "A", due_on: "2031-02-03" },
        inputsOrigin: "opExample",
        response: { due_on: "2031-02-04" },
        responseOrigin: "opExample",
      },
      {
        inputs: { "shelf-id": "B", due_on: "2031-02-05" },
        inputsOrigin: "opExample",
        response: { due_on: "2030-01-15" },
        responseOrigin: "made-up",
      },
    ]);
  });

  test.each([
    [
      '@example(#{ name: "Emma" }) model Book { name: string } op list(): Book[];',
      [{ name: "Emma" }],
      "example",
    ],
    [
      '@example("978") scalar isbn extends string; op read(): { isbn: isbn; pages: int32 };',
      { isbn: "978", pages: 1 },
      "mixed",
    ],
    [
      '@opExample(#{ returnType: #{ tag: "x", name: "Emma" } }) op read(): { @header tag: string; name: string };',
      { name: "Emma" },
      "opExample",
    ],
    [
      'op list(): { id: string; state: "new" | "old"; imageUrl: string | null; at: utcDateTime }[];',
      [
        { id: "1001", state: "new", imageUrl: "https://example.com/image-url/1", at: "2030-01-15T09:30:00Z" },
        { id: "1002", state: "old", imageUrl: "https://example.com/image-url/2", at: "2030-01-16T09:30:00Z" },
      ],
      "made-up",
    ],
    ["@opExample(#{ returnType: #{} }) op read(): { name?: string };", {}, "opExample"],
    ["model Part { size: int32; next?: Part } op read(): Part;", { size: 1, next: { size: 1 } }, "made-up"],
  ])("for %s", async (operations, response, responseOrigin) => {
    const [sample] = await samplesOf(operations);
    expect([JSON.parse(JSON.stringify(sample.response)), sample.responseOrigin]).toEqual([
      response,
      responseOrigin,
    ]);
  });

  test("stays small for models that all hold each other", async () => {
    const names = Array.from({ length: 25 }, (_, index) => `M${index}`);
    const models = names.map(
      (name) => `model ${name} { id: string; ${names.map((other) => `to${other}?: ${other};`).join(" ")} }`,
    );
    const [{ response }] = await samplesOf(`${models.join(" ")} op read(): M0;`);
    expect(response.toM24.id).toBe("1001");
    expect(JSON.stringify(response).length).toBeLessThan(50_000);
  });

  test("follows the paths and the card when the response is only a string", async () => {
    const body = [
      { type: "TextBlock", text: "${if(owner.name, owner.name, 'no one')} of ${$root.title}" },
      { type: "TextBlock", $data: "${tags}", text: "${label}" },
    ];
    const [{ response, responseOrigin }] = await samplesOf(
      '@card(#{ dataPath: "$.items", title: "$.title", url: "$.page", file: "card.json" }) op list(): string;',
      { "card.json": { type: "AdaptiveCard", version: "1.5", body } },
    );
    expect(responseOrigin).toBe("implied");
    expect(response.items[0]).toEqual({
      title: "Sample title 1",
      page: "https://example.com/page/1",
      owner: { name: "Sample name 1" },
      tags: [{ label: "Sample label 1" }],
    });
  });

  test("and inputs come from the schemas of a saved MCP tool", async () => {
    const room = { properties: { floor: { type: ["integer", "null"] }, next: { $ref: "#/$defs/Room" } } };
    const tool = {
      name: "find",
      description: "Finds rooms.",
      inputSchema: {
        type: "object",
        properties: { size: { enum: ["s", "l"], description: "How big." } },
        required: ["size"],
      },
      outputSchema: { type: "object", properties: { room: { $ref: "#/$defs/Room" } }, $defs: { Room: room } },
    };
    const server =
      '/** Rooms. */ @remoteMcpServer("https://example.com/mcp", #{ toolsFile: "tools.json" }) namespace Rooms {}';
    const [subject] = await subjectsOf(
      fromSource(`${AGENT} namespace Desk { ${server} }`, { "tools.json": { tools: [tool] } }),
    );
    expect(subject.actions[0].functions[0]).toMatchObject({
      inputs: [{ name: "size", type: '"s" | "l"', isRequired: true, description: "How big." }],
      samples: [{ inputs: { size: "s" }, response: { room: { floor: 1 } } }],
    });
  });

  test("can be made from any schema and any card", () => {
    const key = fc.constantFrom(
      "type",
      "$ref",
      "properties",
      "items",
      "anyOf",
      "allOf",
      "enum",
      "$data",
      "text",
      "__proto__",
    );
    const word = fc.constantFrom(
      "object",
      "array",
      "#",
      "#/items",
      "${a}",
      "${a.b}",
      "${$root}",
      "${",
      "${f(a, 'b')}",
    );
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        word,
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("json"), { maxLength: 3 }),
        fc.dictionary(key, tie("json"), { maxKeys: 4 }),
      ),
    }));
    fc.assert(
      fc.property(json, (value) => {
        expect(shapeOfSchema(value).kind).toEqual(expect.any(String));
        expect(
          impliedShape({ data_path: "$", properties: { title: "$.a" }, static_template: { value } })
            .properties[0].name,
        ).toBe("a");
      }),
      { seed: 7, numRuns: 500 },
    );
  });
});

test("inputs take in the members of objects, and end where a type holds itself", async () => {
  const source = withOperations(`
    model Shelf { /** Its label. */ label: string; next?: Shelf }
    /** Sorts. */ op sort(shelves: Shelf[]): void;`);
  const [subject] = await subjectsOf(fromSource(source));
  expect(
    subject.actions[0].functions[0].inputs.map(({ name, type, description }) => [name, type, description]),
  ).toEqual([
    ["shelves", "Shelf[]", undefined],
    ["shelves[].label", "string", "Its label."],
    ["shelves[].next", "Shelf", undefined],
  ]);
});

describe("reach", () => {
  test("counts a GET that says that it writes", async () => {
    const source = withOperations(
      '/** Cancels a loan. */ @route("end") op end(): void; /** Lists. */ op list(): string;',
    );
    const [{ reach }] = await subjectsOf(fromSource(source));
    expect(reach.writes).toMatchObject([{ name: "end", asksEveryTime: false }]);
  });

  test("gives every member of a scope, and the agents that are not in the project", async () => {
    const [{ reach, developer }] = await subjectsOf(fromScenario("agent-features"));
    expect(developer).toBe("Example Library");
    expect(reach.knowledge.filter(({ isUnscoped }) => isUnscoped)).toEqual([]);
    expect(reach.knowledge.find(({ name }) => name === "Email").reaches.toSorted()).toEqual([
      "Folder id: inbox",
      "Group mailboxes: staff@example.com",
      "Shared mailbox: desk@example.com",
    ]);
    expect(reach.writes.map(({ name }) => name)).toEqual(["Meeting actions"]);
    expect(reach.installedWorkers).toEqual(["T_5b7c9e0d-93be-4c07-8a21-6d1f0a524f13"]);
  });

  test("takes an MCP tool to write unless it says otherwise", async () => {
    const [{ reach }] = await subjectsOf(fromScenario("mcp"));
    const names = reach.writes.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["reserve", "book", "Any tool"]));
    expect(names).not.toContain("search");
  });

  test("shows a host that is still a placeholder as it was written", async () => {
    const source = withOperations("/** Lists. */ op list(): string;").replace(
      "https://loans.example.com",
      "\\${{LOANS_URL}}/v1",
    );
    const [{ reach }] = await subjectsOf(fromSource(source));
    expect(reach.hosts).toEqual([
      { host: "${{LOANS_URL}}/v1", purpose: "Loans (API)", signIn: "No sign-in" },
    ]);
  });

  test("gives the scopes of the agent's operations only", async () => {
    const [{ reach }] = await subjectsOf(fromScenario("http-action"));
    expect(reach.scopes.map(({ name, functions }) => [name, functions])).toEqual([
      ["Loans.Read", ["listLoans"]],
      ["Loans.ReadWrite", ["renewLoan"]],
    ]);
  });
});
