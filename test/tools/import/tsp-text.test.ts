import { compile, formatTypeSpec, getDoc, NodeHost, createSourceFile } from "@typespec/compiler";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  documentation,
  identifier,
  stringLiteral,
  textLiteral,
  valueLiteral,
} from "../../../dist/src/tools/import/tsp-text.js";

const PIECES = [
  ...['"""', '"', "${", "${{A}}", "*/", "/*", "*", "\\", "`", "```", "@", "@param", "{", "}", "-", "<<<<<<<"],
  ...["\n", "\n", "\r", "\t", " ", " ", "\u00a0", "\u2028", "\ufeff", "é", "😀", "model", "op", "word", "1"],
];
const anyText = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));

async function compileText(text) {
  const path = "/virtual/main.tsp";
  const program = await compile(
    {
      ...NodeHost,
      readFile: async (file) => (file === path ? createSourceFile(text, path) : NodeHost.readFile(file)),
      stat: async (file) =>
        file === path ? { isDirectory: () => false, isFile: () => true } : NodeHost.stat(file),
      realpath: async (file) => (file === path ? file : NodeHost.realpath(file)),
    },
    path,
  );
  expect(program.diagnostics.map(({ message }) => message)).toEqual([]);
  return program;
}

describe("TypeSpec text", () => {
  it.each([
    ["as written", async (source) => source],
    ["once formatted", formatTypeSpec],
  ])("keeps any text %s", async (_, format) => {
    const texts = fc.sample(anyText, { seed: 6, numRuns: 400 });
    const models = texts.map(
      (text, index) => `${documentation(text)}
        model M${index} { ${identifier(`${text}x`)}: ${stringLiteral(text)}; block: ${textLiteral(text)}; }`,
    );
    const program = await compileText(await format(models.join("\n")));
    for (const [index, text] of texts.entries()) {
      const model = program.getGlobalNamespaceType().models.get(`M${index}`);
      const [named, block] = model.properties.values();
      const found = [getDoc(program, model), named.name, named.type.value, block.type.value];
      expect(found).toEqual([text, `${text}x`, text, text]);
    }
  });

  it("prefers a doc comment, and backticks only where they are needed", () => {
    expect(documentation("Mail me@example.com or call `list`.")).toBe(
      "/** Mail me\\@example.com or call `list`. */",
    );
    expect(documentation("One.\n\nTwo.")).toBe("/**\n * One.\n *\n * Two.\n */");
    expect(documentation("Accepts */*.")).toBe('@doc("Accepts */*.")');
    expect(["loan", "model", "a-b"].map(identifier)).toEqual(["loan", "`model`", "`a-b`"]);
  });

  it("writes values", () => {
    expect(valueLiteral({ a: [1e21, -1.5e-7, null], "b c": {}, gone: undefined })).toBe(
      "#{ a: #[1000000000000000000000, -0.00000015, null], `b c`: #{} }",
    );
  });
});
