// What a reference adds to its source, and what is reported because it reaches nothing.
import { expect, test } from "vitest";
import { AGENT, compileSource, SERVICE, withOperations } from "../support/compile.js";
import { compileCase, toolsOf } from "../support/grants.js";
import { expectMarked } from "../support/marked.js";

test("instructions add up, confirmations merge, and a tool keeps its name", async () => {
  const result = await compileCase("reference-drops-decorators");
  expect(result.diagnostics).toMatchObject([{ code: "ineffective-decorator", text: '"findRoom"' }]);
  expect(result.json("things-apiplugin.json").functions[0]).toMatchObject({
    states: { reasoning: { instructions: ["Never delete without asking.", "Look it up first."] } },
    capabilities: { confirmation: { title: "Remove?", body: "This cannot be undone." } },
  });
  expect(Object.keys(toolsOf(result.json("rooms-apiplugin.json")))).toEqual(["find_room"]);
});

test("they add up along a chain, in the order of the source, from Kiota's extensions too", async () => {
  const result = await compileSource(`${SERVICE} namespace Loans {
      /** Ends. */ @extension("x-ai-reasoning-instructions", #["One."]) @extension("x-ai-capabilities", #{ confirmation: #{ body: "Sure?" } })
      @delete op end(): void; }
    namespace Kit { @reasoning("Two.") @reasoning(#{ instructions: #["Three."], description: "Ends." }) op end is Loans.end; }
    ${AGENT} namespace Desk { @reasoning("Four.") @capabilities(#{ confirmation: #{ title: "End" } }) op end is Kit.end; }`);
  const [{ states, capabilities }] = result.json("loans-apiplugin.json").functions;
  expect(states.reasoning).toEqual({
    description: "Ends.",
    instructions: ["One.", "Two.", "Three.", "Four."],
  });
  expect(capabilities.confirmation).toEqual({ title: "End", body: "Sure?" });
});

test("a reference's @mcpTool and @action keep what they do not mention", async () => {
  const result = await compileSource(`@remoteMcpServer("https://example.com") namespace Rooms {
      @action(#{ name: "find-room", description: "Finds." }) @mcpTool(#{ annotations: #{ readOnlyHint: true } }) op find(): void; }
    ${AGENT} namespace Desk { @action(#{ description: "Looks." }) @mcpTool(#{ title: "Find" }) op look is Rooms.find; }`);
  expect(result.diagnostics).toEqual([]);
  expect(toolsOf(result.json("rooms-apiplugin.json"))).toMatchObject({
    "find-room": { title: "Find", description: "Looks.", annotations: { readOnlyHint: true } },
  });
});

test('a confirmation of the type "None" never asks, whatever its source had', async () => {
  const flags = ({ paths }) =>
    Object.values(paths)
      .flatMap(Object.values)
      .map((each) => each["x-openai-isConsequential"]);
  expect(flags((await compileCase("confirmation-none-asks")).yaml("loans-openapi.yml"))).toEqual([
    false,
    undefined,
  ]);
  const result = await compileSource(`${SERVICE} namespace Loans {
      /** Finds. */ @capabilities(#{ confirmation: #{ title: "Find?" } }) @post op find(): void; }
    ${AGENT} namespace Desk { @capabilities(#{ confirmation: #{ type: "None" } }) op find is Loans.find; }`);
  expect(flags(result.yaml("loans-openapi.yml"))).toEqual([false]);
});

test("an operation asks for its own scopes, and for those of signing in", async () => {
  const scopesOf = ({ components, paths }) => [
    Object.keys(components.securitySchemes.Login.flows.authorizationCode.scopes),
    paths["/"].get.security[0].Login,
  ];
  expect(scopesOf((await compileCase("operation-scopes-ignored")).yaml("notes-openapi.yml"))).toEqual([
    ["notes.read"],
    ["notes.read"],
  ]);
  const result = await compileSource(
    withOperations(`model Flow { type: OAuth2FlowType.authorizationCode; authorizationUrl: "https://example.com/a";
        tokenUrl: "https://example.com/t"; scopes: ["offline_access", "read", "write"]; }
      model Login<S extends string[]> is OAuth2Auth<[Flow], S>;
      /** Lists. */ @useAuth(Login<["read"]>) op list(): string[];`),
  );
  expect(scopesOf(result.yaml("loans-openapi.yml"))[0]).toEqual(["read", "offline_access"]);
});

test("a sign-in without a flow is said to have none", async () => {
  const { errors } = await compileSource(
    withOperations("/** Lists. */ op list(): void;", "@useAuth(OAuth2Auth<[]>)"),
  );
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('"OAuth2Auth" has no flow')]);
});

test("what does not reach the package is reported, and what an agent merely does not use is not", () =>
  expectMarked(
    `${SERVICE} namespace Loans {
      /** Lists. */ @route("/a") op list(): string[];
      /** Reads. */ @route("/b") @action(#{ id: "overridden" }) op read(): string;
      /** Unused. */ @route("/c") @reasoning("Never granted.") @useAuth(Used) op unused(): void;
      @route("/d") interface Fines { /** Pays. */ pay(): void; }
    }
    @authReferenceId("a") model Used is BearerAuth;
    @authReferenceId("b") model Forgotten is BearerAuth; // <- ineffective-decorator
    @service @server("https://example.com") @actions(#{ progressStyle: "None" }) namespace Spare {}
    ${AGENT}
    @useAuth(BearerAuth) // <- ineffective-decorator
    @server("https://example.com") // <- ineffective-decorator
    namespace Front { op list is Loans.list; }
    ${AGENT}
    @useServer(Spare, "https://example.com") // <- ineffective-decorator
    namespace Desk {
      @route("/other") @post op list is Loans.list; // <- ineffective-decorator, ineffective-decorator
      @useAuth(NoAuth) @action(#{ id: "nearer" }) op read is Loans.read;
      @route("/other") interface Mine extends Loans.Fines {} // <- ineffective-decorator
      @reasoning("Search first.") op web is AgentCapabilities.WebSearch; // <- ineffective-decorator
      @actions(#{ progressStyle: "None" }) // <- ineffective-decorator
      @remoteMcpServer("https://example.com", #{ toolsFile: "tools.json", tools: #["book"] }) // <- ineffective-decorator
      namespace Rooms {
        @action(#{ id: "a" }) @action(#{ id: "b" }) op find(): void; // <- ineffective-decorator
      }
      @actions(#{ nameForHuman: "Books", outputTemplate: "x" })
      @service @server("https://example.com") @messageExtension namespace Books {
        /** Finds. */ @searchCommand op find(@query q: string): { title: string }[];
      }
    }
    @actions(#{ nameForHuman: "Films", outputTemplate: "x" }) // <- ineffective-decorator
    @service @server("https://example.com") @messageExtension namespace Films {
      /** Finds. */ @searchCommand @responding("Be brief.") op find(@query q: string): { title: string }[]; // <- ineffective-decorator
    }`,
    {
      files: {
        "tools.json": {
          tools: ["find", "book"].map((name) => ({
            name,
            description: "Does it.",
            inputSchema: { type: "object" },
          })),
        },
      },
    },
  ));

test("HTTP's decorators are reported wherever no call has them", () =>
  expectMarked(`${SERVICE} namespace Loans { /** Lists. */ op list(): string; interface Jobs { /** Runs. */ @post run(): void; } }
    @useAuth(BearerAuth) // <- ineffective-decorator
    @server("https://other.example.com") // <- ineffective-decorator
    ${AGENT} @useAction(Loans) namespace Whole {}
    @agent("Part", "Helps.") @instructions("Help.") namespace Part {
      @route("/v2") namespace Reads { op list is Loans.list; } // <- ineffective-decorator
      interface Jobs extends Loans.Jobs {}
      @remoteMcpServer("https://example.com") @useAuth(NoAuth) namespace Rooms {
        /** Finds. */ @get op find(): void; // <- ineffective-decorator
        op run is Loans.Jobs.run;
      }
    }
    @@route(Part.Jobs.run, "/other"); // <- ineffective-decorator`));

test("a reference's doc comment replaces the description in its source's @action", async () => {
  const result =
    await compileSource(`${SERVICE} namespace Loans { @action(#{ description: "Old." }) op list(): string; }
    ${AGENT} namespace Desk { /** New. */ op list is Loans.list; }`);
  expect(result.json("loans-apiplugin.json").functions[0].description).toBe("New.");
});

test("words for a confirmation that its source has switched off are reported", () =>
  expectMarked(`${SERVICE} namespace Loans { /** Ends. */ @capabilities(#{ confirmation: #{ type: "None" } }) @delete op end(): void; }
    ${AGENT} namespace Desk { @capabilities(#{ confirmation: #{ body: "Sure?" } }) op end is Loans.end; } // <- ineffective-decorator
    ${AGENT} namespace Asks { @capabilities(#{ confirmation: #{ type: "AdaptiveCard", body: "Sure?" } }) op end is Loans.end; }`));

test("parameters that are not those of the saved tool are reported", () => {
  const inputSchema = { type: "object", properties: { floor: {}, size: {} } };
  const tools = ["a", "b", "c"].map((name) => ({ name, description: "Does it.", inputSchema }));
  return expectMarked(
    `${AGENT} namespace Desk { @remoteMcpServer("https://example.com", #{ toolsFile: "tools.json" }) namespace Rooms {
      op a(floor: int32): void; // <- ineffective-decorator
      op b(size: int32, floor: int32): void; op c(): void; } }`,
    { files: { "tools.json": { tools } } },
  );
});
