import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeProject } from "../../../dist/src/tools/project/write-project.js";
import { createProject, readFolder } from "../../support/compile.js";

const filesAt = (...paths) => paths.map((path) => ({ path, content: "new" }));
const TOO_LONG = `last/${"x".repeat(300)}`;

test("writes text and bytes, and nothing else", () => {
  const root = join(createProject(), "a/b");
  const bytes = Buffer.from([0, 255, 13, 10]);
  writeProject(root, [...filesAt("main.tsp"), { path: "icons/color.png", content: bytes }]);
  expect(readFolder(root)).toEqual({ "main.tsp": Buffer.from("new"), "icons/color.png": bytes });
  expect(readdirSync(root).sort()).toEqual(["icons", "main.tsp"]);
});

test("a failure halfway puts back the files that were replaced", () => {
  const root = createProject({ "main.tsp": "old" });
  const files = filesAt("main.tsp", "cards/a.json", TOO_LONG);
  expect(() => writeProject(root, files, { force: true })).toThrow("Nothing was changed");
  expect(readdirSync(root)).toEqual(["main.tsp"]);
  expect(readFolder(root)["main.tsp"].toString()).toBe("old");
});

test("a failure halfway takes away the folders that were created", () => {
  const root = createProject();
  expect(() => writeProject(join(root, "a/b"), filesAt("main.tsp", TOO_LONG))).toThrow("Nothing was changed");
  expect(readdirSync(root)).toEqual([]);
});

test.each([
  [["../beside"], "not a path within"],
  [["/absolute"], "not a path within"],
  [["a\\b"], "not a path within"],
  [["Card.json", "card.json"], "the same file"],
  [["a/b", "a"], "both a file and the folder"],
  [["file/inner"], "in the way of a folder"],
  [["folder"], "in the way of a file"],
  [["link/inner"], "is a link"],
  [["link"], "is a link"],
])("refuses %j, even with force", (paths, message) => {
  const outer = createProject({ "project/file": "", "project/folder/kept": "", "elsewhere/kept": "" });
  symlinkSync(join(outer, "elsewhere"), join(outer, "project/link"), "junction");
  const before = readFolder(outer);
  expect(() => writeProject(join(outer, "project"), filesAt("first", ...paths), { force: true })).toThrow(
    message,
  );
  expect(readFolder(outer)).toEqual(before);
});

test("the folder itself may be a link", () => {
  const root = createProject({ "real/kept": "" });
  symlinkSync(join(root, "real"), join(root, "link"), "junction");
  writeProject(join(root, "link"), filesAt("main.tsp"));
  expect(readdirSync(join(root, "real")).sort()).toEqual(["kept", "main.tsp"]);
});
