import { Template } from "adaptivecards-templating";
import { expect, it } from "vitest";
import { compileSource, withOperations } from "../support/compile.js";

async function infer(type, models = "") {
  const result = await compileSource(
    withOperations(`${models} @doc("Lists.") @responseSemantics op list(): ${type};`),
  );
  expect(result.diagnostics).toEqual([]);
  return result.json("loans-apiplugin.json").functions[0].capabilities.response_semantics;
}

it.each([
  ["{ name: string; url: url; html_url: url }[]", "$", { title: "$.name", url: "$.html_url" }],
  ["{ data: { hits: { label: string }[] }; nextLink: url }", "$.data.hits", { title: "$.label" }],
  [
    "{ `top-books`: { bookName: string }[] | null; errors: { code: string }[] }",
    "$['top-books']",
    { title: "$.bookName" },
  ],
  ["{ id: int32; items: { name: string }[] }", "$", { title: "$.id" }],
  [
    "({ title: string } | { title: string; summary: string })[]",
    "$",
    { title: "$.title", subtitle: "$.summary" },
  ],
  [
    "{ subject: string; source: url; image: { url: url }; links: { web: url } }",
    "$",
    { title: "$.subject", url: "$.source", thumbnail_url: "$.image.url" },
  ],
  ["string", "$", undefined],
])("finds the results and their parts in %s", async (type, dataPath, properties) => {
  const semantics = await infer(type);
  expect([semantics.data_path, semantics.properties]).toEqual([dataPath, properties]);
});

it("makes a card that shows what a result has, and no trace of what it lacks", async () => {
  const { static_template: card } = await infer(
    "{ items: Loan[] }",
    `model Loan {
      id?: string; title?: string; description: string | null; coverUrl?: url; page?: url; accessToken?: string;
      @secret pin?: string; late?: boolean; due?: utcDateTime; tags?: string[]; author?: { name: string }; \`it's-fee\`?: float32;
    }`,
  );
  const expand = ($root) => new Template(card).expand({ $root });
  const full = expand({
    ...{
      id: "7",
      title: "Emma",
      description: "A novel",
      coverUrl: "https://a.example/e.png",
      page: "https://a.example/e",
    },
    ...{ accessToken: "t", pin: "1", late: false, due: "2026-01-02T03:04:05.678Z", tags: ["a", "b"] },
    ...{ author: { name: "Austen" }, "it's-fee": 0 },
  });
  expect(full.body.map((each) => each.text ?? each.url ?? each.facts.map(Object.values))).toEqual([
    "https://a.example/e.png",
    "Emma",
    "A novel",
    [
      ["Late", "No"],
      ["Due", "2026-01-02 03:04 UTC"],
      ["Tags", "a, b"],
      ["Author", "Austen"],
      ["It s fee", "0"],
      ["ID", "7"],
    ],
  ]);
  expect(full.actions).toEqual([{ type: "Action.OpenUrl", title: "Open", url: "https://a.example/e" }]);
  expect(expand({ description: null, page: "", tags: [] })).toMatchObject({
    body: [{ facts: [] }],
    actions: [],
  });
  expect(JSON.stringify(expand({ coverUrl: "https://a.example/e.png" }))).not.toContain("${");
});
