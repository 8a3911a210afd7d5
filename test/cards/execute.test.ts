import { expect, test } from "vitest";
import { compileProject, fromFolder } from "../support/compile.js";
import { checkJson } from "../support/json-package.js";
import { card, check, toValue } from "./support.js";

const input = (id) => ({ type: "Input.Text", id });
const execute = (verb, data, more) => ({ type: "Action.Execute", verb, ...(data && { data }), ...more });
const id = { id: "${id}" };

async function findingsOf(body, actions) {
  const { diagnostics } = await check(`
    /** Lists. */ @responseSemantics(#{ card: ${toValue({ ...card(...body), actions })} })
    op list(): { id: string; title: string }[];
    /** Renews. */ @route("/renew") @post op renew(@path id: string, @query weeks?: int32): void;
    /** Notes. */ @route("/notes") @post
    op note(@body body: { @encodedName("application/json", "note_text") noteText: string; by?: { name: string } }): void;
    /** Ends. */ @route("/end") @post op end(@path id: string, @body body?: { reason: string; by?: string }): void;`);
  return diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

test.each([
  ["data and an input", [input("weeks")], [execute("renew", id)]],
  ["the properties of a body", [input("note_text"), input("by.name")], [execute("note")]],
  ["an input for each of two", [input("weeks"), input("note_text")], [execute("renew", id), execute("note")]],
  ["inputs that are not sent", [input("other")], [execute("renew", id, { associatedInputs: "None" })]],
  ["nothing of an optional body", [], [execute("end", id)]],
  ["a bound verb", [input("other")], [execute("${title}", { any: 1 })]],
  ["bound data", [], [execute("renew", "${$root}")]],
  ["Action.Submit as a fallback", [], [execute("renew", id, { fallback: { type: "Action.Submit" } })]],
  ["a message", [], [{ type: "Action.Submit", data: { msteams: { type: "imback", value: "More" } } }]],
  [
    "a card that opens from another",
    [input("id")],
    [{ type: "Action.ShowCard", card: { body: [input("weeks")], actions: [execute("renew")] } }],
  ],
])("%s passes", async (_, body, actions) => {
  expect(await findingsOf(body, actions)).toEqual([]);
});

test.each([
  [[], [execute("renwe", id)], /^card-unknown-verb: .* "renew"\?$/],
  [[], [{ type: "Action.Execute" }], /^card-unknown-verb: .* "list", "renew", "note" and "end"\.$/],
  [[input("by")], [execute("end", id)], /^card-missing-parameter: .* "reason"/],
  [[input("noteText")], [execute("note")], /^card-unknown-parameter: .* "note_text"\?$/],
  [[], [execute("list", id)], /^card-unknown-parameter: "id" is not a parameter of "list"/],
  [[input("id")], [execute("renew", {}, { associatedInputs: "none" })], /^card-missing-parameter: .* "id"/],
  [
    [],
    [execute("renew"), { type: "Action.ShowCard", card: { body: [input("id")] } }],
    /^card-missing-parameter/,
  ],
])("%j with %j is one finding", async (body, actions, finding) => {
  expect(await findingsOf(body, actions)).toEqual([expect.stringMatching(finding)]);
});

test("a function whose description is elsewhere may take anything", async () => {
  const static_template = { ...card(input("other")), actions: [execute("list", { any: 1 })] };
  const findings = await checkJson({
    "plugin.json": {
      functions: [{ capabilities: { response_semantics: { data_path: "$", static_template } } }],
      runtimes: [{ spec: { url: "https://loans.example.com/openapi.json" } }],
    },
  });
  expect(findings.filter(({ code }) => code.startsWith("card-"))).toEqual([]);
});

test("each fault in a card's file is reported with its line", async () => {
  const { diagnostics } = await compileProject(fromFolder("cards/card-actions"), { noEmit: true });
  expect(diagnostics.map(({ code, message }) => `${code} ${message}`).sort()).toEqual([
    expect.stringMatching(/^card-unknown-parameter card.json:6:.*"wekes".* "weeks"\?$/),
    expect.stringMatching(/^card-unknown-verb card.json:9:.*"noSuchFunction"/),
    expect.stringMatching(/^invalid-card-value card.json:14:.*"huge"/),
  ]);
});
