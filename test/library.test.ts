import { join } from "node:path";
import { createTestHost } from "@typespec/compiler/testing";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { TypespecCopilotSkillsTestLibrary } from "../dist/src/testing.js";
import { AGENT } from "./support/compile.js";
import { ROOT } from "./support/workspace.js";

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
