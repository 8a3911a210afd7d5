// The output folder is appPackage/, where the author's own files are.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileProject, fromFolder, writeFiles } from "../support/compile.js";
import { edit, OWN_MANIFEST, read } from "./support.js";

const create = (files = {}) => {
  const root = fromFolder("cases/toolkit/output-in-apppackage");
  writeFiles(root, files);
  return root;
};
const zipped = (result, path) => Buffer.from(result.zip()[path]).toString();
const OWN = {
  "appPackage/manifest.json": {
    ...OWN_MANIFEST,
    id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13",
    icons: undefined,
  },
};

test("the author's manifest stays as it is, and the zip has the completed one", async () => {
  const root = create(OWN);
  const before = read(root, "appPackage/manifest.json");
  for (let round = 0; round < 2; round++) {
    const result = await compileProject(root);
    expect(result.diagnostics).toEqual([]);
    expect(result.text("manifest.json")).toBe(before);
    expect(result.json("declarativeAgent.json").name).toBe("Gardener");
    expect(JSON.parse(zipped(result, "manifest.json")).copilotAgents.declarativeAgents).toHaveLength(1);
  }
});

test("what a compile wrote there is no source of the next", async () => {
  const root = create({
    "notes.txt": "old",
    "skills/a/SKILL.md": "---\nname: a\ndescription: Old.\n---\nDo it.\n",
  });
  edit(root, "main.tsp", (text) =>
    text.replace(
      "namespace",
      '@skill("skills/a") @capabilities(#{ embeddedKnowledge: #{ files: #["notes.txt"] } }) namespace',
    ),
  );
  await compileProject(root);
  edit(root, "main.tsp", (text) => text.replace('"Gardener"', '"Groundsman"'));
  edit(root, "notes.txt", () => "new");
  edit(root, "skills/a/SKILL.md", (text) => text.replace("Old", "New"));
  const result = await compileProject(root);
  expect(result.diagnostics).toEqual([]);
  expect(result.json("manifest.json").name.short).toBe("Groundsman");
  expect(zipped(result, "notes.txt")).toBe("new");
  expect(zipped(result, "skills/a/SKILL.md")).toContain("New");
});

test("a generated manifest that the author edits becomes theirs", async () => {
  const root = create();
  await compileProject(root);
  edit(root, "appPackage/manifest.json", (text) => text.replace('"1.0.0"', '"2.0.0"'));
  const result = await compileProject(root);
  expect(result.diagnostics).toEqual([]);
  expect(JSON.parse(zipped(result, "manifest.json")).version).toBe("2.0.0");
});

test("what Microsoft's library wrote there is set aside", async () => {
  const root = create({ "appPackage/declarativeAgent.json": "{}" });
  expect((await compileProject(root)).codes).toEqual(["output-set-aside"]);
  const aside = readdirSync(join(root, "appPackage")).find((name) => name.startsWith("replaced-"));
  expect(read(root, `appPackage/${aside}/declarativeAgent.json`)).toBe("{}");
});

test("a warning says when the Toolkit would zip the manifest without the agent", async () => {
  const root = create({ ...OWN, "m365agents.yml": "provision:\n  - uses: teamsApp/zipAppPackage" });
  const result = await compileProject(root);
  expect(result.diagnostics).toMatchObject([
    { code: "toolkit-missing-file", message: expect.stringContaining("your own manifest.json") },
  ]);
  writeFiles(root, { "appPackage/manifest.json": zipped(result, "manifest.json") });
  expect((await compileProject(root)).diagnostics).toEqual([]);
});
