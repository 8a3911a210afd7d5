import { expect, test } from "vitest";
import { parse } from "yaml";
import { toValidParameter } from "../../dist/src/emit/valid-openapi.js";
import { toYaml } from "../../dist/src/platform/yaml.js";
import { formatSize } from "../../dist/src/source/limits.js";
import { compileSource, withOperations } from "../support/compile.js";

test.each([
  ["reader\u0092s", '"reader\\u0092s"'],
  ["a\u0085b\u007f", '"a\\u0085b\\u007f"'],
  ["a\u2028b\n", '"a\\u2028b\\n"'],
  ["\ufeffa\uffff", '"\\ufeffa\\uffff"'],
  ["a\tb", '"a\\tb"'],
  ["=", '"="'],
  ["<<", '"<<"'],
  ["no", '"no"'],
  ["2024-01-01", '"2024-01-01"'],
  [1e-7, "1.0e-7"],
])("%j is written so that YAML 1.1 reads it", (value, written) => {
  expect(toYaml({ a: value })).toBe(`a: ${written}\n`);
  expect(parse(toYaml({ a: value }))).toEqual({ a: value });
});

test("lists that OpenAPI 3.0 forbids, and styles that it lacks, are not written", async () => {
  const result = await compileSource(
    withOperations(`/** Adds. */ @post op add(
      @query kind: "a" | "a" | "b",
      @query @encode(ArrayEncoding.pipeDelimited) ids: string[],
      @header contentType: "multipart/form-data",
      @multipartBody body: { file?: HttpPart<bytes> }): void;`),
  );
  const { parameters, requestBody } = result.yaml("loans-openapi.yml").paths["/"].post;
  expect(parameters).toMatchObject([{ schema: { enum: ["a", "b"] } }, { style: "pipeDelimited" }]);
  expect(Object.keys(requestBody.content["multipart/form-data"].schema)).toEqual(["type", "properties"]);
  expect(toValidParameter({ style: "commaDelimited", explode: false })).toEqual({ explode: false });
  expect(toValidParameter({ style: "newlineDelimited", explode: false, schema: { type: "array" } })).toEqual({
    description: "One value on each line.",
    schema: { type: "string" },
  });
});

test("a size just past a limit does not read as the limit", () => {
  expect([4 * 2 ** 20, 4 * 2 ** 20 + 1].map(formatSize)).toEqual(["4 MB", "4.01 MB"]);
});
