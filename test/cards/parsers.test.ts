import { Expression, ExpressionEvaluator, ExpressionFunctions, ReturnType } from "adaptive-expressions";
import fc from "fast-check";
import parse from "jsonpath-rfc9535/parser";
import { expect, it } from "vitest";
import { EXPRESSION_FUNCTIONS } from "../../dist/src/model/cards/expression-functions.js";
import { parseTemplate } from "../../dist/src/model/cards/expression.js";
import { namesOf, parseJsonPath, toJsonPath } from "../../dist/src/model/cards/json-path.js";

const SETTINGS = { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const joined = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 }).map((all) => all.join(""));

function accepts(run) {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}

/** The language's functions without their checks of types, which are not the parser's business. */
const untyped = (name) =>
  ExpressionFunctions.standardFunctions.has(name)
    ? new ExpressionEvaluator(name, () => ({}), ReturnType.Object)
    : undefined;

const { expression } = fc.letrec((tie) => {
  const form = (write) => fc.tuple(tie("expression"), tie("expression")).map(([a, b]) => write(a, b));
  const operator = fc.constantFrom(..."+ - * / ^ == != <> & < >= && || ?? %".split(" "));
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b.c", "$root.d", "@e", "1", "2.5", "null", "'}'", "'it\\'s'", '"q"', "[]"),
      fc.tuple(tie("expression"), operator, tie("expression")).map((parts) => parts.join(" ")),
      form((a, b) => `createArray(${a}, x => ${b})`),
      form((a, b) => `(${a})[${b}].f`),
      form((a, b) => `!${a} ? -${b} : ${a}`),
      form((a, b) => `{ k: ${a}, 'l': [${b}] }`),
    ),
  };
});
const noise = joined([..."a1 .,()[]!-+%?:=&|<$#é", "=>", "'s'", "createArray("]);
const damaged = fc
  .tuple(expression, fc.nat(40), noise)
  .map(([text, at, junk]) => text.slice(0, at) + junk.slice(0, 1) + text.slice(at + 1));

it("takes the same expressions as adaptive-expressions", () => {
  const property = fc.property(fc.oneof(expression, noise, damaged), (source) => {
    const { bindings, fault } = parseTemplate(`\${ ${source} }`);
    const isWhole = !fault && bindings[0]?.end === source.length + 5;
    expect(isWhole).toBe(accepts(() => Expression.parse(` ${source}`, untyped)));
  });
  fc.assert(property, SETTINGS);
});

it("knows the same functions, with the same numbers of arguments", () => {
  const names = [...ExpressionFunctions.standardFunctions.keys()].filter((name) =>
    /^(?!Accessor|Element)[a-z]/i.test(name),
  );
  expect([...EXPRESSION_FUNCTIONS.keys()].sort()).toEqual(names.sort());
  for (const call of names.flatMap((name) =>
    [0, 1, 2, 3, 4, 5, 6].map((count) => `${name}(${Array(count).fill("x")})`),
  ))
    expect(!parseTemplate(`\${${call}}`).fault, call).toBe(accepts(() => Expression.parse(call)));
});

it("survives any text, and any depth", () => {
  fc.assert(
    fc.property(joined([..."${}`'\"\\a(\n", "${", "${{A}}"]), (text) =>
      Array.isArray(parseTemplate(text).bindings),
    ),
    SETTINGS,
  );
  expect(parseTemplate(`\${${"(".repeat(50_000)}`).fault.reason).toContain("too deeply");
  expect(parseTemplate(`\${${"a+".repeat(20_000)}a}`).fault).toBeUndefined();
  expect(parseJsonPath(`$${"[?@".repeat(500)}`)).toEqual({});
});

it("takes the same paths as the full parser, and reads back those that it writes", () => {
  const paths = joined([
    ".a",
    ".",
    "..",
    "[0]",
    "[*]",
    "['b']",
    "[?@.c[0]==1]",
    "[?f()]",
    "-",
    "[",
    "1",
    " ",
  ]).map((rest) => `$${rest}`);
  fc.assert(
    fc.property(paths, (path) => !!parseJsonPath(path).steps === accepts(() => parse(path))),
    SETTINGS,
  );
  const names = fc.array(fc.oneof(fc.string(), joined([..."\\\"'\né"])), { maxLength: 3 });
  fc.assert(
    fc.property(names, (path) => void expect(namesOf(toJsonPath(path))).toEqual(path)),
    SETTINGS,
  );
});
