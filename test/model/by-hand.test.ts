import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "../support/workspace.js";

const GUARD = new URL("refuse-typespec.js", import.meta.url).href;
const run = (...args) =>
  spawnSync(process.execPath, ["--import", GUARD, ...args], { cwd: ROOT, encoding: "utf8" });

test("the guard keeps TypeSpec out", () => {
  expect(run("-e", 'import("@typespec/compiler")').stderr).toContain("may not be loaded here");
});

test("each check and each rule finds its fault in a model that was built by hand, without TypeSpec", () => {
  const { stdout, stderr } = run(fileURLToPath(new URL("by-hand.js", import.meta.url)));
  expect(stderr).toBe("");
  const { found, hosts } = JSON.parse(stdout);
  expect(Object.keys(found).filter((name) => found[name].length === 0)).toEqual([]);
  expect(found.checkActions).toContain("invalid-action-id plugin.json:3:16");
  expect(found.checkShapes).toEqual(["polymorphic-schema api.yml:4:5"]);
  expect(found["nested-request-object"]).toEqual(["api.yml:2:11"]);
  expect(hosts).toEqual(["example.com", "http://example.com", "a.ngrok.io"]);
});
