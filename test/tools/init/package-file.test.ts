import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { expect, test } from "vitest";
import { findTemplate } from "../../../dist/src/tools/init/templates.js";
import { createPackageFiles } from "../../../dist/src/tools/project/package-file.js";
import { initProject } from "../../samples/project.js";
import { createProject, readFolder } from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";

const own = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const manifestOf = (folder, options) => JSON.parse(createPackageFiles(folder, options)[0].content);
const tarballOf = (root) =>
  JSON.parse(readFileSync(join(root, "package.json"))).devDependencies["typespec-copilot"].replace(
    "file:",
    "",
  );

test.each([
  ['My "agent" 2', "my-agent-2"],
  ["_Prêts.", "prets"],
  ["受付", "agent"],
  ["typespec-copilot", "typespec-copilot-agent"],
])("the package of %s is named %s", (folder, name) => {
  expect(manifestOf(folder).name).toBe(name);
});

test.each([
  ["mcp", 5],
  ["api-library", 6],
])("%s starts from the versions that it is tested with", (template, count) => {
  const { dependencies, devDependencies } = manifestOf("a", findTemplate(template));
  const {
    "typespec-copilot": self,
    "@typespec/asset-emitter": held,
    ...others
  } = { ...dependencies, ...devDependencies };
  expect(held).toBe("0.79.1");
  expect(Object.keys(others)).toHaveLength(count);
  for (const [name, range] of Object.entries(others)) expect(range.slice(1)).toBe(own.devDependencies[name]);
});

test("a new project holds a tarball with the package's files, and nothing to build", () => {
  const root = initProject("blank");
  const cwd = createProject();
  extract({ file: join(root, tarballOf(root)), cwd, sync: true, strict: true });
  const { "package.json": manifest, ...files } = readFolder(join(cwd, "package"));
  expect(JSON.parse(manifest)).toEqual({ ...own, scripts: undefined, devDependencies: undefined });

  expect(new Set(Object.keys(files).map((path) => path.split("/")[0]))).toEqual(
    new Set(["README.md", "LICENSE", ...own.files.filter((entry) => !entry.startsWith("!"))]),
  );
  expect(Object.keys(files).filter((path) => /images\/|tsbuildinfo|tsp-output/.test(path))).toEqual([]);
  for (const [path, content] of Object.entries(files))
    expect(content.equals(readFileSync(join(ROOT, path)))).toBe(true);
});

test("git takes the tarball, also below a folder that ignores tarballs", () => {
  const root = initProject("blank");
  const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });
  git("init", "--quiet");
  expect(
    git("ls-files", "--others", "--exclude-standard", "--exclude-from", join(ROOT, ".gitignore")),
  ).toContain(tarballOf(root));
});
