import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "./support/compile.js";
import { describeSkips } from "./support/skips.js";
import { ROOT } from "./support/workspace.js";

const TABLE = {
  browser: { isMet: false, what: "The page", how: "Install one." },
  files: { isMet: false, what: "The real files", how: "Fetch them." },
  shell: { isMet: true, what: "Scripts", how: "Use Linux." },
};

test("a whole run names each missing need, and a part of one only those that it skipped for", () => {
  const skipped = [{ need: "browser" }, { need: "browser" }];
  const page = "Left out:\n  The page (2 tests).\n    Install one.";
  expect(describeSkips(skipped, false, TABLE)).toEqual({ summary: page, unexplained: [] });
  expect(describeSkips(skipped, true, TABLE).summary).toBe(`${page}\n  The real files.\n    Fetch them.`);
  expect(describeSkips([], true, { shell: TABLE.shell }).summary).toBe("Nothing was left out.");
});

test("a need that is met explains no skip", () => {
  expect(describeSkips([{ name: "a", need: "shell" }], true, TABLE).unexplained).toEqual(["a"]);
});

test("a run fails for a skip without a reason, and not for one with", () => {
  const root = createProject({
    "a.test.js": `describe("suite", { skip: true, meta: { need: "toolkit" } }, () => test("explained", () => {}));
      test.skip("forgotten", () => {});
      test("given up", ({ skip }) => skip());`,
  });
  const args = ["run", "--globals", "--no-cache", "--reporter", join(ROOT, "test/support/skips.ts")];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, "node_modules/vitest/vitest.mjs"), ...args],
    { cwd: root, env: { ...process.env, TOOLKIT_PROVISION: "" }, encoding: "utf8" },
  );
  expect(stdout).toMatch(/Toolkit.*\(1 test\)\.\n.*TOOLKIT_PROVISION/);
  expect([status, stderr.match(/a\.test\.js > .*/g)]).toEqual([
    1,
    ["a.test.js > forgotten", "a.test.js > given up"],
  ]);
});
