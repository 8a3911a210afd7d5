// Each case has one mistake in main.tsp, on the marked line, and none in fixed.tsp.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compileProject, createProject } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

const CASES = join(ROOT, "test/cases/mistakes");

describe.each(readdirSync(CASES))("%s", (name) => {
  const read = (file) => readFileSync(join(CASES, name, file), "utf8");

  test.each([
    ["on the command line", false],
    ["in the editor", true],
  ])("is reported once, on its line, %s", async (_, designTimeBuild) => {
    const { severity, mentions } = JSON.parse(read("expect.json"));
    const line =
      read("main.tsp")
        .split("\n")
        .findIndex((text) => text.includes("<- here")) + 1;
    const root = createProject(join(CASES, name));
    const { diagnostics } = await compileProject(root, { designTimeBuild, noEmit: designTimeBuild });
    expect(diagnostics).toMatchObject([{ severity, file: "main.tsp", line }]);
    for (const mention of mentions) expect(diagnostics[0].message).toContain(mention);
  });

  test("is gone from the corrected source", async () => {
    const { diagnostics, files } = await compileProject(createProject(join(CASES, name)), {
      entry: "fixed.tsp",
    });
    expect(diagnostics).toEqual([]);
    expect(files).toHaveProperty(["declarativeAgent.json"]);
  });
});
