// Many cases in one compile: each line of a source says in a comment what it should draw.
import { expect } from "vitest";
import { compileSource } from "./compile.js";

/** Expects the codes after each `// <- `, on that line, and no other diagnostic. */
export async function expectMarked(source, settings) {
  const result = await compileSource(source, { noEmit: true, ...settings });
  const lines = source.split("\n");
  const describe = (code, line) =>
    `${String(line).padStart(3)} ${code}: ${lines[line - 1]?.trim().slice(0, 120)}`;
  const expected = lines.flatMap((text, index) =>
    (text.split("// <- ")[1]?.split(", ") ?? []).map((code) => describe(code, index + 1)),
  );
  expect(result.diagnostics.map(({ code, line }) => describe(code, line)).sort()).toEqual(expected.sort());
  return result;
}

/** The compiler's settings for these linter rules alone. */
export function withRules(...rules) {
  return {
    linterRuleSet: { enable: Object.fromEntries(rules.map((rule) => [`typespec-copilot/${rule}`, true])) },
  };
}
