import { describe, expect, it } from "vitest";
import { offsetInYaml, parseYaml } from "../../../dist/src/source/parse-yaml.js";
import { compileImported, describeApi, importFiles, OK } from "./round-trip.js";

describe("a source of many operations", () => {
  const routes = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}/n${index}`);
  const apiOf = (paths) =>
    describeApi(
      Object.fromEntries(paths.map((path) => [path, { get: { summary: "Gets.", responses: OK } }])),
    );
  const toolsOf = (names) => ({
    tools: names.map((name) => ({ name, description: "Does.", inputSchema: { type: "object" } })),
  });
  const run = (source, options) => importFiles({ "a.json": source }, "a.json", options);

  it.each([
    [apiOf(["/", ...routes("/loans", 11), ...routes("/books", 3)]), "/books/**", 3],
    [apiOf(["/api", ...routes("/api/v1/loans", 9), ...routes("/api/$all", 11)]), "/api/v1/**", 9],
    [apiOf([...routes("/a[1]", 11), ...routes("/b", 11)]), "/a?1]/n0#GET", 1],
    [toolsOf([..."abcdefgh"].map((name) => `get_${name}`).concat("set_a", "set_b", "get")), "get_*", 8],
  ])("says so, with an --include that works: %#", async (source, glob, count) => {
    expect((await run(source)).notes.join("\n")).toMatch(/gets \d+ functions.*beyond 10/);
    expect((await run(source)).notes.join("\n")).toContain(`--include "${glob}"`);
    const result = await compileImported(await run(source, { include: [glob] }));
    expect(result.plugin().functions).toHaveLength(count);
    expect(result.notes).not.toContain("--include");
  });

  it("is refused whole beyond 5,000", async () => {
    await expect(run(apiOf([...routes("/a", 5000), "/b"]))).rejects.toThrow(
      'The source has 5,001 operations to import, and the limit is 5,000. Choose those that it needs with --include, which can be repeated: --include "/b/**". The largest groups are /a/** (5000), /b/** (1).',
    );
  });
});

describe("YAML of megabytes", () => {
  const padded = (text, megabytes = 1) => `${text}\n#${"-".repeat(megabytes * 2 ** 20)}\n`;
  const parse = (text) => parseYaml({ path: "a.yml", text });

  it.each([
    "a: [yes, no, ~, 2024-01-02, 0x1F, 0o7, 010, 1e3, 1.0, .inf, '1', 1_000, 1:30]\n200: x\n__proto__: { b: 1 }",
    "a: &a { b: 1, c: 2 }\nd: { <<: *a, c: 3 }\ne: *a",
    "a: |\n  one\n  two\nb: >-\n  one\n  two\nc: 'it''s'",
    "a: !custom b\nc: d\u0080",
  ])("means what a small file means: %#", (text) => {
    expect(JSON.stringify(parse(padded(text)))).toBe(JSON.stringify(parse(text)));
    expect(parse(padded(text))).toEqual(parse(text));
  });

  const bomb = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join("\n");
  it.each([
    ["a: 1\nb: 2\na: 3", /a\.yml:3:1: This is not valid YAML: duplicate/],
    ["a: [1", /a\.yml:\d+:\d+: This is not valid YAML/],
    ["a: &a [*a]", /alias/],
    [`a0: &a0 [1]\n${bomb}`, /aliases hold themselves, or multiply/],
  ])("is refused with the cause: %#", (text, message) => {
    expect(() => parse(padded(text, 12))).toThrow(message);
  });

  it("has the place of a fault", () => {
    const text = "a: { b: [1, { c: 2 }] }\nd:\n  - e: [[], {}]\n  - 200: { f: here }";
    for (const path of [["d", 1, "200", "f"], ["a", "b", 1], ["d"]])
      expect(offsetInYaml(padded(text), path)).toBe(offsetInYaml(text, path));
  });
});
