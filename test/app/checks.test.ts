// The edges of each check. docs/diagnostics/ has the plain case of each, which is run as a test too.
import { expect, test } from "vitest";
import { AGENT, compileSource, withOperations } from "../support/compile.js";
import { expectMarked } from "../support/marked.js";

test("keys in the texts of an action", () =>
  expectMarked(
    withOperations(`/** Renews. */ @post @capabilities(#{ confirmation: #{
      title: "[[renew-title]]", // <- invalid-localization-key
      body: "Renew [[1, 2], [3]]?",
    } }) op renew(): void;`),
  ));

test.each([
  ["aux.json", "device"],
  ["agent.", "ends in a dot"],
  ["permissions.json", "Two files"],
])("the agent's file cannot be named %s", async (name, reason) => {
  const { diagnostics } = await compileSource(`${AGENT} namespace Desk {}`, {
    options: { "output-file": name },
  });
  expect(diagnostics).toMatchObject([
    { code: "invalid-package-path", message: expect.stringContaining(reason) },
  ]);
});
