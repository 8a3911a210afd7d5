import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findSource } from "../../../dist/src/tools/project/installation.js";
import { describeNextSteps } from "../../../dist/src/cli/next-steps.js";
import { createPackageJson } from "../../../dist/src/tools/project/package-file.js";
import { findTemplate } from "../../../dist/src/tools/init/templates.js";
import { createProject } from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";

const own = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test.each([
  ['My "agent" 2', "my-agent-2"],
  ["_Prêts.", "prets"],
  ["受付", "agent"],
  ["typespec-copilot", "typespec-copilot-agent"],
])("the package of %s is named %s", (folder, name) => {
  expect(JSON.parse(createPackageJson(folder)).name).toBe(name);
});

test("a new project starts from the versions that the samples are tested with", () => {
  const { dependencies, devDependencies } = JSON.parse(createPackageJson("a", findTemplate("mcp")));
  const { "typespec-copilot": self, ...others } = { ...dependencies, ...devDependencies };
  expect(Object.keys(others)).toHaveLength(5);
  for (const [name, range] of Object.entries(others)) expect(range.slice(1)).toBe(own.devDependencies[name]);
});

describe("the source of the running package", () => {
  const INSTALLED = "node_modules/typespec-copilot";
  const RANGE = `^${own.version}`;
  const asFile = (path) => `file:${path.replaceAll("\\", "/")}`;

  function install(asked, resolved) {
    const root = createProject({
      "packed.tgz": "",
      ...(asked && { "package.json": { devDependencies: { "typespec-copilot": asked } } }),
      ...(resolved && { "node_modules/.package-lock.json": { packages: { [INSTALLED]: { resolved } } } }),
    });
    return { root, source: findSource(join(root, INSTALLED)) };
  }

  test("a checkout is its own source", () => {
    const root = createProject();
    expect(findSource(root)).toEqual({ kind: "path", specifier: asFile(root) });
  });

  test.each([
    ["saved by npm", "file:packed.tgz", "file:packed.tgz"],
    ["installed with --no-save", undefined, "file:packed.tgz"],
    ["saved by another installer", "file:./packed.tgz", undefined],
  ])("a tarball that was %s gets its full path", (_, asked, resolved) => {
    const { root, source } = install(asked, resolved);
    expect(source).toEqual({ kind: "path", specifier: asFile(join(root, "packed.tgz")) });
  });

  const WEB = "https://example.com/packed.tgz";
  const GIT = "git+ssh://git@example.com/a/b.git#0123abc";
  test.each([
    ["^0.1.0", WEB, "registry", RANGE],
    ["^0.1.0", undefined, "registry", RANGE],
    [WEB, WEB, "address", WEB],
    ["git+ssh://git@example.com/a/b.git", GIT, "address", GIT],
    [undefined, "git+https://token@example.com/a/b.git#0123abc", "unknown", RANGE],
    [`${WEB}?signature=1`, `${WEB}?signature=1`, "unknown", RANGE],
    ["file:deleted.tgz", "file:deleted.tgz", "unknown", RANGE],
    [undefined, undefined, "unknown", RANGE],
  ])("asked for as %s and locked as %s, it is %s", (asked, resolved, kind, specifier) => {
    expect(install(asked, resolved).source).toEqual({ kind, specifier });
  });

  test("only an unknown source draws the advice to name it", () => {
    expect(describeNextSteps("a", { kind: "unknown", specifier: RANGE })).toContain("npm install --save-dev");
    expect(describeNextSteps("a", { kind: "registry", specifier: RANGE })).toMatch(/npx tsp compile \.$/);
  });
});
