import { expect, test } from "vitest";
import { isWrite } from "../../src/model/effects.js";

const http = (method, more) => ({ http: { method, path: "/", ...more } });
const tool = (annotations) => ({ tool: { annotations } });
const READS = { dataHandling: ["GetPrivateData"] };

test.each([
  ["listLoans", http("get"), false],
  ["deleteLoan", http("get"), true],
  ["deleteLoan", { ...http("get"), ...READS }, false],
  ["listLoans", http("get", { consequential: true }), true],
  ["listLoans", { ...http("get"), dataHandling: ["ResourceStateUpdate"] }, true],
  ["search", http("post"), true],
  ["search", { ...http("post"), ...READS }, false],
  ["searchAndDelete", { ...http("post"), ...READS }, true],
  ["wipe", tool({ readOnlyHint: true }), true],
  ["book", { ...http("post"), ...READS }, true],
  ["search", { ...http("delete"), ...READS }, true],
  ["find", tool(undefined), true],
  ["find", tool({ readOnlyHint: true }), false],
  ["cancel", tool({ readOnlyHint: true }), true],
  ["find", { ...tool({}), ...READS }, false],
  ["find", { ...tool({ destructiveHint: true }), ...READS }, true],
  ["readCell", {}, true],
  ["readCell", READS, false],
])("%s with %j writes: %s", (name, facts, expected) => {
  expect(isWrite({ name, ...facts })).toBe(expected);
});
