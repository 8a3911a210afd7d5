// The edges of each check. docs/diagnostics/ has the plain case of each, which is run as a test too.
import { test } from "vitest";
import { AGENT, SERVICE, withOperations } from "../support/compile.js";
import { expectMarked } from "../support/marked.js";

test("data handling and confirmation", () => {
  const handling = (...kinds) =>
    `@capabilities(#{ securityInfo: #{ dataHandling: #${JSON.stringify(kinds)} } })`;
  const always = "@capabilities(#{ confirmation: #{ isNonConsequential: true } })";
  const extension = (value) => `@extension("x-openai-isConsequential", ${value})`;
  return expectMarked(
    withOperations(`
      /** Finds. */ @route("a") ${handling("GetPublicData")} @post op a(): void;
      /** Books. */ @route("b") ${handling("GetPublicData")} @post op b(): void; // <- data-handling-mismatch
      /** Finds. */ @route("c") ${handling("GetPublicData")} @useAuth(BearerAuth) op c(): void; // <- data-handling-mismatch
      /** Finds. */ @route("d") ${handling("GetPrivateData")} op d(): void; // <- data-handling-mismatch
      /** Finds. */ @route("e") ${handling("GetPrivateData", "GetPublicData")} @useAuth(BearerAuth) op e(): void;
      /** Books. */ @route("f") ${handling("ResourceStateUpdate")} op f(): void; // <- data-handling-mismatch
      /** Books. */ @route("g") ${handling("ResourceStateUpdate")} ${extension(true)} op g(): void;
      /** Books. */ @route("h") ${handling("StateUpdate")} @put op h(): void; // <- invalid-data-handling
      /** Finds. */ @route("i") ${always} op i(): void;
      /** Finds. */ @route("j") ${always} ${extension(true)} op j(): void; // <- non-consequential-ignored
      /** Finds. */ @route("k") ${always} ${extension(false)} @post op k(): void;
    `),
  );
});

test("OAuth addresses and registrations", () => {
  const api = (name, server) =>
    `@service @actions @server("${server}") @useAuth(SignIn) namespace ${name} { /** Lists. */ op list(): void; }`;
  return expectMarked(`
    model SignIn is OAuth2Auth<[{
      type: OAuth2FlowType.authorizationCode;
      authorizationUrl: "https://login.example.com/\\\${{TENANT}}/authorize";
      tokenUrl: "/token"; // <- invalid-oauth-url
      refreshUrl: "https://login.example.com/{tenant}/token"; // <- invalid-oauth-url
    }]>;
    ${AGENT} namespace Desk {
      ${api("A", "https://example.com/a")}
      ${api("B", "https://EXAMPLE.com:443/b")}
      ${api("C", "https://other.example.com")} // <- shared-auth-registration
    }`);
});

test("what openapi3 would refuse is found without it, where the agent reaches it", () =>
  expectMarked(`
    enum Mixed { a, b: 1 }
    enum None {}
    model Loan {
      kinds: Mixed[]; // <- unsupported-enum
      state: None | null; // <- unsupported-enum
      weeks: 1 | "many";
      next?: Loan; // <- circular-schema
    }
    @service @server("https://example.com") namespace Api {
      /** Lists. */ @route("a{?q}") op a(q: string): Loan;
      /** Lists. */ @route("b?v=1") op b(): void; // <- route-has-query
      /** Lists. */ @route("c?v=1") op c(@query kind: Mixed): void;
    }
    ${AGENT} namespace Desk { op a is Api.a; op b is Api.b; }`));

test("only hand-written tool metadata is reported", () => {
  const tool = { name: "find", description: "Finds.", inputSchema: {}, annotations: { openWorldHint: true } };
  const tools = { tools: [{ ...tool, _meta: { securitySchemes: [] } }] };
  return expectMarked(
    `@remoteMcpServer("https://example.com", #{ toolsFile: "tools.json" }) namespace Rooms {
      @mcpTool(#{
        annotations: #{ destructiveHint: false }, // <- mcp-unsupported-metadata
        meta: #{
          \`openai/toolInvocation/invoking\`: "Looking", // <- mcp-unsupported-metadata
          \`openai/outputTemplate\`: "ui://rooms",
        },
      }) op find(): void;
    }`,
    { files: { "tools.json": tools } },
  );
});

test("a warning can be suppressed", () =>
  expectMarked(`#suppress "typespec-copilot/text-truncated" "It is the product's name."
    ${SERVICE.replace('"Loans"', '"Loans of the city library"')} namespace Loans { /** Lists. */ op list(): void; }`));
