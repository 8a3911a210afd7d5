import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createTestHost } from "@typespec/compiler/testing";
import { ESLint } from "eslint";
import { expect, onTestFinished, test } from "vitest";
import { TypespecCopilotSkillsTestLibrary } from "../dist/src/testing.js";
import { AGENT, compileProject, HEADER, writeFiles } from "./support/compile.js";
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

test("tools that are operations need no package beyond the peers", async () => {
  const source = '@remoteMcpServer("https://example.com") namespace Rooms { /** Finds. */ op find(): void; }';
  // Outside the workspace, where other packages would be found.
  const root = realpathSync(mkdtempSync(join(tmpdir(), "typespec-copilot-peer-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, { "main.tsp": HEADER + source });
  for (const part of ["dist", "lib", "package.json"])
    cpSync(join(ROOT, part), join(root, "node_modules/typespec-copilot", part), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const peers = ["compiler", "http", "openapi", "openapi3"].map((name) => `@typespec/${name}`);
  for (const name of [...Object.keys(dependencies), ...peers]) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link, "junction");
  }
  expect((await compileProject(root)).codes).toEqual([]);
});

test.each([
  ["src/emit/a.ts", 'import "../checks/index.js";', "imports/layers"],
  ["src/emit/a.ts", 'import "node:fs";', "imports/layers"],
  ["src/platform/a.ts", 'import "../model/types.js";', "imports/layers"],
  ["src/model/a.ts", 'export type { Program } from "@typespec/compiler";', "imports/layers"],
  ["src/model/a.ts", 'import "../source/read-file.js";', "no-restricted-imports"],
  ["src/checks/permissions/a.ts", 'await import("../../read/permissions/index.js");', "imports/layers"],
  ["src/linter/a.ts", 'import "@typespec/http";', "imports/layers"],
  ["src/index.ts", 'import "./tools/init/index.js";', "imports/layers"],
  ["src/tools/a.ts", 'import "../cli/progress.js";', "imports/layers"],
  ["src/tools/a.ts", 'console.log("a");', "no-console"],
  ["src/other/a.ts", 'import "node:path";', "imports/layers"],
  ["src/model/types.ts", 'export type { Texts } from "./localized.js";', "imports/no-cycle"],
])("the linter keeps %s from %s", async (filePath, code, rule) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: join(ROOT, filePath) });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([rule]);
});
