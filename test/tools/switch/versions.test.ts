import { expect, test } from "vitest";
import { Draft } from "../../../dist/src/tools/switch/draft.js";
import { switchDependencies } from "../../../dist/src/tools/switch/package-edits.js";
import { createProject } from "../../support/compile.js";
import { MICROSOFT, packageJson } from "../../toolkit/support.js";

const PEERS = ["compiler", "http", "openapi", "openapi3"];

function versionsAfter(node, written, locked) {
  const packages = Object.fromEntries(
    PEERS.map((name) => [`node_modules/@typespec/${name}`, { version: locked }]),
  );
  const draft = new Draft(createProject({ "package.json": written, "package-lock.json": { packages } }));
  switchDependencies(draft, node);
  const { [MICROSOFT]: library, ...others } = JSON.parse(draft.textOf("package.json")).devDependencies;
  return Object.values(others);
}

test.each([
  ["1.0.0-rc.1", undefined, "v22.0.0", "~1.11.0"],
  ["^1.0.0-rc.1", "1.0.0-rc.1", "v22.0.0", "~1.11.0"],
  ["^0.67.0", undefined, "v22.0.0", "~1.11.0"],
  ["1.5.0", undefined, "v20.12.0", "1.5.0"],
  ["^1.5.0", "1.5.0", "v20.12.0", "^1.5.0"],
  ["^1.5.0", undefined, "v20.12.0", "~1.11.0"],
  ["latest", undefined, "v20.12.0", "~1.11.0"],
  ["1.14.0", "1.14.0", "v20.12.0", "~1.11.0"],
  ["^1.5.0", undefined, "v22.0.0", "^1.5.0"],
  ["catalog:", undefined, "v20.12.0", "catalog:"],
])("TypeSpec %s, locked at %s, is on Node %s then %s", (written, locked, node, after) => {
  expect(versionsAfter(node, packageJson(written), locked)).toEqual(PEERS.map(() => after));
});

test("of 1.0.0, only the HTTP library is too old", () => {
  expect(versionsAfter("v20.12.0", packageJson("1.0.0"), "1.0.0")).toEqual([
    "1.0.0",
    "1.0.1",
    "1.0.0",
    "1.0.0",
  ]);
});

test("a missing package follows the compiler, and the others move with it", () => {
  const project = (compiler) => ({
    devDependencies: {
      [MICROSOFT]: "1.0.0",
      "@typespec/compiler": compiler,
      "@typespec/rest": "0.69.0",
      left: "1",
    },
  });
  expect(versionsAfter("v20.12.0", project("1.5.0"))).toEqual([
    "1.5.0",
    "0.69.0",
    "1",
    "1.5.0",
    "1.5.0",
    "1.5.0",
  ]);
  expect(versionsAfter("v20.12.0", project("1.0.0-rc.1")).slice(0, 4)).toEqual([
    "~1.11.0",
    "~0.81.0",
    "1",
    "~1.11.0",
  ]);
});

test("package.json keeps its tabs and line ends", () => {
  const text = JSON.stringify(packageJson(), undefined, "\t").replaceAll("\n", "\r\n");
  const draft = new Draft(createProject({ "package.json": text }));
  switchDependencies(draft, "v22.0.0");
  expect(draft.textOf("package.json").replace(/file:vendor[^"]*/, "1.0.0")).toBe(text);
});
