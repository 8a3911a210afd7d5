import { join } from "node:path";
import { expect, test } from "vitest";
import { compileSource, readFolder, withOperations } from "../support/compile.js";

const CARD = { type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text: "${title}" }] };

test("@typespec/openapi3 prints our decorators as the extensions that Kiota reads", async () => {
  const source = withOperations(
    `@authReferenceId("abc") model Key is BearerAuth;
    /** Renews. */ @useAuth(Key) @reasoning("First.\\nSecond.") @responding("Be brief.")
    @card(#{ dataPath: "$", file: "card.json", properties: #{ title: "$.title", subTitle: "$.title" } })
    @capabilities(#{ confirmation: #{ title: "Renew?" }, securityInfo: #{ dataHandling: #["ResourceStateUpdate"] } })
    @post op renew(): { title: string };`,
    '@info(#{ version: "2.0.0" })',
  );
  const files = {
    "card.json": CARD,
    "tspconfig.yaml": 'emit: ["@typespec/openapi3"]\noptions: { "@typespec/openapi3": { file-type: json } }',
  };
  const { root } = await compileSource(source, { files });
  const document = JSON.parse(readFolder(join(root, "tsp-output"))["@typespec/openapi3/openapi.json"]);

  expect(document.info).toEqual({ title: "Loans", version: "2.0.0" });
  expect(document.components.securitySchemes.Key["x-ai-auth-reference-id"]).toBe("abc");
  expect(document.paths["/"].post).toMatchObject({
    "x-ai-reasoning-instructions": ["First.", "Second."],
    "x-ai-responding-instructions": ["Be brief."],
    "x-ai-adaptive-card": { data_path: "$", file: "card.json", title: "$.title", subtitle: "$.title" },
    "x-ai-capabilities": {
      confirmation: { title: "Renew?" },
      security_info: { data_handling: ["ResourceStateUpdate"] },
    },
    "x-openai-isConsequential": true,
  });
});

test("extensions that a project wrote by hand for Kiota reach the plugin", async () => {
  const source = withOperations(
    `@extension("x-ai-auth-reference-id", "abc") model Key is BearerAuth;
    /** Renews. */ @useAuth(Key) @extension("x-ai-reasoning-instructions", #["First."])
    @extension("x-ai-adaptive-card", #{ data_path: "$", file: "card.json", title: "$.title" })
    @extension("x-ai-capabilities", #{ confirmation: #{ title: "Renew?" } })
    @post op renew(): { title: string };`,
    '@info(#{ `x-ai-description`: "For loans." })',
  );
  const plugin = (await compileSource(source, { files: { "card.json": CARD } })).json("loans-apiplugin.json");
  expect(plugin).toMatchObject({
    description_for_model: "For loans.",
    runtimes: [{ auth: { reference_id: "abc" } }],
  });
  expect(plugin.functions[0]).toMatchObject({
    states: { reasoning: { instructions: ["First."] } },
    capabilities: {
      confirmation: { title: "Renew?" },
      response_semantics: { properties: { title: "$.title" }, static_template: CARD },
    },
  });
});

const [STATED, CONFIRMED] = [
  '@extension("x-openai-isConsequential", false)',
  '@capabilities(#{ confirmation: #{ title: "Sure?" } })',
];

test.each([`${STATED} ${CONFIRMED}`, `${CONFIRMED} ${STATED}`])(
  "a stated x-openai-isConsequential holds: %s",
  async (decorators) => {
    const result = await compileSource(withOperations(`/** Lists. */ ${decorators} op list(): string;`));
    expect(result.yaml("loans-openapi.yml").paths["/"].get["x-openai-isConsequential"]).toBe(false);
  },
);

test("the parameter loop of @reasoning lists each parameter", async () => {
  const loop =
    "{{for operation_param in operation_params}}\\n{{operation_param}}: {{operation_param.description}}, in French\\n{{endfor}}";
  const result = await compileSource(
    withOperations(
      `/** Finds. */ @reasoning("${loop}") op find(/** Who */ @query who: string, /** When */ @query when?: plainDate): string;`,
    ),
  );
  expect(result.json("loans-apiplugin.json").functions[0].states.reasoning.instructions).toEqual([
    "who(string, required): Who, in French",
    "when(plainDate): When, in French",
  ]);
});
