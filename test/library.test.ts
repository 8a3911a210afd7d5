import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createTestHost } from "@typespec/compiler/testing";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { TypespecCopilotSkillsTestLibrary } from "../dist/src/testing.js";
import { AGENT, compileSource, HEADER, withOperations } from "./support/compile.js";
import { ROOT } from "./support/workspace.js";

const examples = readdirSync(join(ROOT, "lib")).flatMap((file) => {
  const text = readFileSync(join(ROOT, "lib", file), "utf8").replace(/^ *\* ?/gm, "");
  return Array.from(text.matchAll(/```typespec\n(.*?)```/gs), ([, code]) => [
    `${file}: ${code.split("\n")[0]}`,
    code,
  ]);
});

const FILES = {
  "rules.txt": "Rules.",
  "locales/fr.json": { Desk: "Accueil", "Helps with loans.": "Aide." },
  "cards/loan.json": { type: "AdaptiveCard", version: "1.5", body: [] },
};

/** Puts an example where it belongs: on an agent, in one, or in one's action. */
function complete(code) {
  if (/^(namespace|enum|model) /m.test(code)) return code;
  if (code.includes("AgentCapabilities")) return `${AGENT} namespace Desk { ${code} }`;
  return /\bop /.test(code) ? withOperations(code) : `${AGENT} ${code} namespace Desk {}`;
}

test.each(examples.filter(([name]) => !name.startsWith("permissions")))(
  "the example in %s compiles",
  async (_, code) => {
    expect((await compileSource(HEADER + complete(code), { files: FILES })).errors).toEqual([]);
  },
);

test("the testing entry loads the library into the compiler's test host, under Microsoft's name", async () => {
  const host = await createTestHost({ libraries: [TypespecCopilotSkillsTestLibrary] });
  host.addTypeSpecFile(
    "main.tsp",
    `import "@microsoft/typespec-m365-copilot"; using TypeSpec.M365.Copilot.Agents; ${AGENT} namespace Desk {}`,
  );
  await host.compile("main.tsp", {
    noEmit: false,
    emit: ["@microsoft/typespec-m365-copilot"],
    outputDir: "/test/out",
  });
  const [, manifest] = [...host.fs].find(([path]) => path.endsWith("/declarativeAgent.json"));
  expect(JSON.parse(manifest).name).toBe("Desk");
});

test.each([
  ["src/emit/a.ts", 'import "../checks/index.js";'],
  ["src/emit/a.ts", 'import "node:fs";'],
  ["src/platform/a.ts", 'import "../model/types.js";'],
  ["src/permissions/a.ts", 'import "@typespec/compiler";'],
  ["src/checks/a.ts", 'await import("../decorators/agent.js");'],
  ["src/index.ts", 'import "./preview/index.js";'],
])("the linter keeps %s from %s", async (filePath, code) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: join(ROOT, filePath) });
  expect(messages.map(({ ruleId }) => ruleId).join()).toMatch(/no-restricted-(imports|syntax)/);
});
