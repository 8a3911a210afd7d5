import { describe, expect, it } from "vitest";
import { catalogue } from "../../dist/src/diagnostics/catalogue.js";
import { $lib, $linter } from "../../dist/src/index.js";
import { compileProject, createProject } from "../support/compile.js";
import { readEntries } from "../support/examples.js";

const entries = readEntries();

/** Entries whose cause does not fit in a short example. Other tests provoke them. */
const WITHOUT_EXAMPLE = [
  "package-too-large",
  "embedded-file-too-large",
  "long-skill",
  "missing-json-schema",
  "api-not-described",
  "outline-icon-refused",
  "outline-icon-colors",
  "color-icon-safe-area",
];

const setOf = (rule) =>
  ["recommended", "store"].find((set) => $linter.ruleSets[set]?.enable?.[`typespec-copilot/${rule}`]);

const kinds = Object.fromEntries([
  ...Object.entries(catalogue).map(([code, { severity }]) => [
    code,
    severity === "error" ? "Error" : "Warning",
  ]),
  ...$linter.rules.map(({ name }) => [name, setOf(name) ? `Rule in ${setOf(name)}` : "Rule in no set"]),
]);

it("has one entry for each diagnostic and rule, and no other", () => {
  expect(entries.map(({ code }) => code).sort()).toEqual(Object.keys(kinds).sort());
});

it("links each diagnostic and rule to its entry", () => {
  const linked = [...Object.values($lib.diagnostics), ...$linter.rules].map(({ url }) => url);
  const folder = new URL("../../docs/diagnostics/", import.meta.url);
  expect(linked.sort()).toEqual(entries.map(({ page, code }) => `${folder}${page}#${code}`).sort());
});

/** Compiles as the editor does, where a fault in another file is shown on the line that names that file. */
function compileExample({ files, marked }, { code, kind }) {
  const rules = kind.startsWith("Rule") && {
    linterRuleSet: { enable: { [`typespec-copilot/${code}`]: true } },
  };
  return compileProject(createProject(files), { designTimeBuild: marked?.file === "main.tsp", ...rules });
}

/** Where a diagnostic points: at its target, or at the place in another file that its message starts with. */
function placesOf({ file, line, message }) {
  const [, named, at] = /^(.+?):(\d+):/.exec(message) ?? [];
  return [`${file}:${line}`, `${named}:${at}`];
}

describe.each(entries.map((entry) => [entry.code, entry]))("%s", (code, entry) => {
  it("says what it is, and has a wrong and a right example", () => {
    expect(entry.kind).toBe(kinds[code]);
    const verdicts = new Set(entry.examples.map(({ verdict }) => verdict));
    expect([...verdicts]).toEqual(
      entry.onlyInJson || WITHOUT_EXAMPLE.includes(code) ? [] : ["wrong", "right"],
    );
  });

  it.each(entry.examples)("$verdict example", async (example) => {
    const { diagnostics } = await compileExample(example, entry);
    if (example.verdict === "right") return expect(diagnostics).toEqual([]);
    expect(diagnostics).toEqual([expect.objectContaining({ code })]);
    // What concerns the output folder has no line, and so no mark.
    const { marked } = example;
    if (marked) expect(placesOf(diagnostics[0])).toContain(`${marked.file}:${marked.line}`);
    else expect(diagnostics[0].file).toBeUndefined();
  });
});
