// Seeded fuzzing of what reads users' files: each gives the right value or an InputError, and nothing else.
import dotenv from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { InputError } from "../../src/source/input-error.js";
import { parseEnv } from "../../src/source/parse-env.js";
import { parseJson } from "../../src/source/parse-json.js";
import { parseYaml } from "../../src/source/parse-yaml.js";
import { decodeText } from "../../src/source/read-file.js";

const RUNS = { seed: 20_260_101, numRuns: 1000 };
const file = (text) => ({ path: "input", text });
const soupOf = (...tokens) =>
  fc.array(fc.constantFrom(...tokens), { maxLength: 25 }).map((parts) => parts.join(""));
const withPlaces = (text) => parseJson(file(text), () => ({}));
const plain = (value) => JSON.stringify(value);

function attempt(parse) {
  try {
    return { value: parse() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.reason };
  }
}

test("JSON means what it means to the native parser, with places and without", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 4 }), (text) => {
      expect(plain(parseJson(file(text)))).toBe(plain(JSON.parse(text)));
      expect(plain(withPlaces(text))).toBe(plain(JSON.parse(text)));
    }),
    RUNS,
  );
});

test("the quick and the careful JSON parser agree on anything", () => {
  const soup = soupOf(
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    '"a"',
    '"a":1',
    '"\\"":2',
    '"\\\\":3',
    '"__proto__":{}',
    '"',
    "\\",
    "1",
    "//",
    "\n",
  );
  fc.assert(
    fc.property(
      fc.oneof(
        soup,
        soup.map((text) => `{${text}}`),
      ),
      (text) => {
        expect(plain(attempt(() => parseJson(file(text))))).toBe(plain(attempt(() => withPlaces(text))));
      },
    ),
    { ...RUNS, numRuns: 5000 },
  );
});

test("a duplicate key is refused, however it is spelt", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("a", '"', "\\", ":", " ") }), fc.string(), (key, value) => {
      const member = `${JSON.stringify(key)}:${JSON.stringify(value)}`;
      expect(attempt(() => parseJson(file(`{${member},${member}}`))).reason).toContain("duplicate");
    }),
    RUNS,
  );
});

test("an env file that we accept means what it means to dotenv", () => {
  const line = fc.tuple(
    fc.constantFrom("", "export "),
    fc.constantFrom("=", " = "),
    soupOf("a", " ", "#", '"x y"', "'z'", "=", "$", "\\n"),
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
      const text = lines
        .map(([start, equals, value], index) => `${start}N${index}${equals}${value}`)
        .join("\n");
      expect(Object.fromEntries(parseEnv(file(text)))).toEqual(dotenv.parse(text));
    }),
    RUNS,
  );
});

test("any env file is read or refused", () => {
  fc.assert(
    fc.property(soupOf("A", "B=", "=", "export ", '"', "'", "`", "\\", "#", " ", "\n"), (text) => {
      const { value, reason } = attempt(() => parseEnv(file(text)));
      expect(value instanceof Map || /neither|not closed|duplicate/.test(reason)).toBe(true);
    }),
    RUNS,
  );
});

test("text survives each encoding", () => {
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  ];
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), fc.constantFrom(...encodings), (text, encode) => {
      expect(decodeText("input", encode(text)).text).toBe(text);
    }),
    RUNS,
  );
});

test("any bytes are decoded or refused", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const { value, reason } = attempt(() => decodeText("input", bytes));
      expect(value ? !/[\0\r]/.test(value.text) : reason.includes("UTF-")).toBe(true);
    }),
    RUNS,
  );
});

test("YAML gives back what was written", () => {
  fc.assert(
    fc.property(
      fc.dictionary(
        fc.stringMatching(/^[a-z]+$/),
        fc.oneof(fc.string(), fc.integer(), fc.array(fc.boolean())),
      ),
      (value) => {
        expect(plain(parseYaml(file(stringify(value))))).toBe(plain(value));
      },
    ),
    { ...RUNS, numRuns: 200 },
  );
});

test.each([
  ["an alias that holds itself", "a: &a\n  b: *a"],
  [
    "aliases that multiply",
    Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${i ? Array(9).fill(`*a${i - 1}`) : 1}]`).join("\n"),
  ],
  ["deep nesting", "[".repeat(20_000) + "]".repeat(20_000)],
  ["a duplicate key", "a: 1\na: 2"],
])("YAML with %s is refused", (_, text) => {
  expect(() => parseYaml(file(text))).toThrow(InputError);
});
