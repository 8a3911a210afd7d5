// The JSON examples of the diagnostics pages: each is laid over the package in test/cases/json, and checked.
import { getLocation, parse, visit } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { RULES } from "../../dist/src/linter/index.js";
import { MARK, readEntries } from "../support/examples.js";
import {
  BASE,
  checkJson,
  createJsonProject,
  createZip,
  findingsAt,
  packageFiles,
} from "../support/json-package.js";

/** Entries whose cause does not fit in a short example. The tests of `check` provoke them. */
const WITHOUT_EXAMPLE = [
  "package-too-large",
  "embedded-file-too-large",
  "long-skill",
  "outline-icon-refused",
  "outline-icon-colors",
  "color-icon-safe-area",
  "garbled-text",
];

const TYPESPEC_WORDS =
  /(?<![\w"'.$(?])@[a-z]\w+|#\{|#\[|\.tsp\b|tspconfig|decorator|TypeSpec|doc comment|#suppress/;
const RULE_NAMES = RULES.map(({ name }) => name);

/** A line `// path` starts a file. One that the package has already holds only what changes. */
function readFiles(block) {
  const [, ...parts] = block.split(/^\/\/ (\S*\.\S+)\n/m);
  const texts = parts.flatMap((path, index) => (index % 2 === 0 ? [[path, parts[index + 1]]] : []));
  const changes = texts.map(([path, text]) => {
    const errors = [];
    const plain = text.replace(MARK, "");
    const content = path in BASE ? parse(plain, errors) : plain;
    expect(errors).toEqual([]);
    return [path, content];
  });
  return { changes: Object.fromEntries(changes), marked: texts.find(([, text]) => MARK.test(text)) };
}

/** The lines that the values on the marked line have in the whole file. */
function markedLines([path, text], changes) {
  const marked = text.split("\n").findIndex((line) => MARK.test(line));
  if (!(path in BASE)) return [marked + 1];
  const membersOf = (json) => {
    const members = [{ name: "", line: 0 }];
    const add = (offset, length, line) =>
      void members.push({ name: getLocation(json, offset).path.join("/"), line });
    visit(json, {
      onObjectProperty: (_, ...place) => add(...place),
      onLiteralValue: (_, ...place) => add(...place),
      onObjectBegin: (offset, length, line, _, pathOf) =>
        void members.push({ name: pathOf().join("/"), line }),
    });
    return members;
  };
  const names = membersOf(text).flatMap(({ name, line }) => (line === marked ? [name] : []));
  return membersOf(packageFiles(changes)[path]).flatMap(({ name, line }) =>
    names.includes(name) ? [line + 1] : [],
  );
}

it("starts from a package without a finding", async () => {
  expect(await checkJson()).toEqual([]);
});

describe.each(readEntries().map((entry) => [`${entry.page} ${entry.code}`, entry]))(
  "%s",
  (_, { code, jsonExamples, notInJson }) => {
    it("has a wrong and a right example, or the reason why JSON cannot have it", () => {
      const verdicts = new Set(jsonExamples.map(({ verdict }) => verdict));
      expect([...verdicts]).toEqual(notInJson || WITHOUT_EXAMPLE.includes(code) ? [] : ["wrong", "right"]);
    });

    it.each(jsonExamples)("$verdict example", async ({ verdict, isZip, text }) => {
      const { changes, marked } = readFiles(text);
      const path = isZip ? await createZip(changes) : createJsonProject(changes);
      const all = await findingsAt(path, { rules: "store", env: changes["env/.env.dev"] && "dev" });
      expect(all.filter(({ message }) => TYPESPEC_WORDS.test(message))).toEqual([]);
      // An example is too short to follow every other rule.
      const findings = all.filter((each) => each.code === code || !RULE_NAMES.includes(each.code));
      if (verdict === "right") return expect(findings).toEqual([]);
      expect(findings).toEqual([expect.objectContaining({ code })]);
      // What concerns a file as a whole has no line, and so no mark.
      if (!marked) return expect(findings[0].line).toBeUndefined();
      expect(markedLines(marked, changes).map((line) => `${marked[0]}:${line}`)).toContain(
        `${findings[0].file}:${findings[0].line}`,
      );
    });
  },
);
