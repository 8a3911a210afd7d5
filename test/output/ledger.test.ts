import { existsSync, linkSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  AGENT,
  compileProject,
  compileSource,
  HEADER,
  readFolder,
  withOperations,
  writeFiles,
} from "../support/compile.js";

const BARE = `${AGENT} namespace Desk {}`;
const CHANGED = HEADER + BARE.replace("Helps", "Assists");
const LEDGER = ".typespec-copilot.json";
const keptIn = ({ files }) =>
  Object.entries(files).flatMap(([path, bytes]) => (path.startsWith("replaced-") ? [String(bytes)] : []));

test("a file that was edited by hand is kept aside, once however often the same edit is made", async () => {
  const { root, outputDir, files } = await compileSource(BARE);
  for (let round = 0; round < 2; round++) {
    writeFiles(outputDir, { "manifest.json": "edited" });
    const result = await compileProject(root);
    expect(result.diagnostics).toMatchObject([
      { code: "output-set-aside", severity: "warning", message: expect.stringContaining("manifest.json") },
    ]);
    expect(keptIn(result)).toEqual(["edited"]);
    expect(result.files).toMatchObject(files);
  }
  const aside = readdirSync(outputDir).find((name) => name.startsWith("replaced-"));
  writeFiles(outputDir, { "manifest.json": "edited", [`${aside}/manifest.json`]: "edited there" });
  expect(keptIn(await compileProject(root)).sort()).toEqual(["edited", "edited there"]);
  expect((await compileProject(root)).codes).toEqual([]);
});

test("under warn-as-error that is said, and is no error", async () => {
  const { root, outputDir } = await compileSource(BARE);
  writeFiles(outputDir, { "manifest.json": "edited" });
  const result = await compileProject(root, { warningAsError: true });
  expect([result.codes, keptIn(result)]).toEqual([[], ["edited"]]);
  expect(result.logs.join()).toContain("Someone had changed manifest.json");
});

test("a zip that is not as we wrote it does not stay beside newer files", async () => {
  const { root, outputDir } = await compileSource(BARE);
  writeFiles(outputDir, { "appPackage.zip": "older" });
  writeFiles(root, { "main.tsp": HEADER + BARE.replace("Helps", "\\${{VERB}}") });
  const result = await compileProject(root);
  expect([result.files["appPackage.zip"], keptIn(result)]).toEqual([undefined, ["older"]]);
});

test("line ends that git has converted are no edit", async () => {
  const { root, outputDir } = await compileSource(withOperations("/** Lists. */ op list(): string;"));
  for (const [path, bytes] of Object.entries(readFolder(outputDir)))
    if (/\.(json|yml)$/.test(path)) writeFiles(outputDir, { [path]: String(bytes).replaceAll("\n", "\r\n") });
  writeFiles(root, { "main.tsp": CHANGED });
  const result = await compileProject(root);
  expect(result.codes).toEqual([]);
  expect(result.files).toEqual((await compileSource(CHANGED)).files);
});

test.each([
  "",
  "<<<<<<< HEAD",
  "[]",
  "\0\0\0",
  '{ "format": 1 }',
  '{ "format": 1, "files": { "color.png": {} } }',
])("the damaged list %j is named, and mended when nothing is in the way", async (text) => {
  const { root, outputDir } = await compileSource(BARE);
  const before = readFolder(outputDir);
  writeFiles(outputDir, { [LEDGER]: text });
  expect((await compileProject(root)).codes).toEqual(["output-list-damaged"]);
  expect(readFolder(outputDir)).toEqual(before);

  writeFiles(outputDir, { [LEDGER]: text });
  writeFiles(root, { "main.tsp": CHANGED });
  const { diagnostics } = await compileProject(root);
  expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining(LEDGER) }]);
  expect(readFolder(outputDir)).toEqual({ ...before, [LEDGER]: Buffer.from(text) });

  for (const name of /So (.*) may be yours/.exec(diagnostics[0].message)[1].split(", "))
    rmSync(join(outputDir, name));
  expect((await compileProject(root)).json("declarativeAgent.json").description).toContain("Assists");
});

test("a list of a newer format is said to be so, and is left as it is", async () => {
  const { root, outputDir } = await compileSource(BARE);
  writeFiles(outputDir, { [LEDGER]: { format: 2, entries: [] } });
  const before = readFolder(outputDir);
  expect((await compileProject(root)).errors).toMatchObject([
    { message: expect.stringMatching(/format 2, which a newer/) },
  ]);
  expect(readFolder(outputDir)).toEqual(before);
});

test("a file whose name changes only its letter case stays ours where the disk takes both names for one", async () => {
  const { root, outputDir, files } = await compileSource(BARE, { options: { "output-file": "Agent.json" } });
  // On Linux, a second name for the file stands in for such a disk.
  if (!existsSync(join(outputDir, "agent.json")))
    linkSync(join(outputDir, "Agent.json"), join(outputDir, "agent.json"));
  writeFiles(root, { "main.tsp": CHANGED });
  const result = await compileProject(root, { options: { "output-file": "agent.json" } });
  expect(result.diagnostics).toEqual([]);
  expect(readFileSync(join(outputDir, "agent.json"), "utf8")).toBe(
    String(files["Agent.json"]).replace("Helps", "Assists"),
  );
});
