// Each rule of the upload, in a compile and in a hand-written package.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compileSource } from "../support/compile.js";
import { checkJson, createZip, findingsAt } from "../support/json-package.js";
import { ROOT } from "../support/workspace.js";
import { listing, many, onAgent, onPlugin, page, skill } from "./support.js";

const withPage = (text) => ({ files: skill("renew", { "SKILL.md": text }) });
const withFiles = (count, content = "x") => ({
  files: skill("renew", Object.fromEntries(many(count, (index) => [`f${index}.md`, content]))),
});
const skills = (count) => ({
  folders: many(count, (index) => `skills/s${index}`),
  files: Object.assign({}, ...many(count, (index) => skill(`s${index}`))),
});
const megabytes = (count) => Buffer.alloc(count * 2 ** 20);
const LONG = `${"a".repeat(130)}/${"b".repeat(130)}/renew`;

/** The codes of a compile, and those of `check` on the same package written by hand. */
async function codesOf(scope, { folders = ["skills/renew"], files = {} }) {
  const decorators = folders.map((folder) => `@skill("${folder}", #{ scope: "${scope}" })`).join("\n");
  const listed =
    scope === "agent"
      ? { "agent.json": { version: "v1.9", agent_skills: folders.map((folder) => ({ folder })) } }
      : listing(...folders);
  const [{ codes }, findings] = await Promise.all([
    onAgent(decorators, files),
    checkJson({ ...listed, ...files }),
  ]);
  return [codes, findings.map(({ code }) => code)];
}

const UPLOAD_ERRORS = {
  M002: skills(21),
  M003: { folders: [LONG], files: skill("renew", {}, LONG) },
  P001: {},
  P002: { files: { "skills/renew/skill.md": page("renew") } },
  P003: withPage("# Renew\n"),
  P004: withPage("---\ndescription: Renews.\n---\n"),
  P005: withPage("---\nname: renew\n---\n"),
  P006: withPage(page("renew-loans")),
  P007: { folders: ["skills/re--new"], files: skill("re--new") },
  P008: { folders: ["skills/renew", "./skills/renew"], files: skill("renew") },
};

describe("the manual's table of ASKILL codes", () => {
  const rows = Array.from(
    readFileSync(join(ROOT, "docs/skills.md"), "utf8").matchAll(/^\| `([MP]00\d)` .*`([a-z-]+)` +\|$/gm),
    ([, id, code]) => [id, code],
  );

  test("has all of them", () =>
    expect(rows.map(([id]) => id)).toEqual(["M001", ...Object.keys(UPLOAD_ERRORS)]));

  test.each(rows)("%s is %s", async (id, code) => {
    if (id !== "M001") return expect(await codesOf("package", UPLOAD_ERRORS[id])).toEqual([[code], [code]]);
    const manifest = { manifestVersion: "1.28", agentSkills: [{}] };
    expect((await onAgent("", { "appPackage/manifest.json": manifest })).codes).toEqual([code]);
    expect(await checkJson({ "manifest.json": manifest })).toMatchObject([{ code }]);
  });
});

test.each([
  ["agent", "8 skills", skills(8)],
  ["agent", "9 skills", skills(9), "too-many-entries"],
  ["package", "20 skills", skills(20)],
  ["agent", "350 files", withFiles(349)],
  ["agent", "351 files", withFiles(350), "too-many-entries"],
  ["package", "20 further files", withFiles(20)],
  ["package", "21 further files", withFiles(21), "skill-too-large"],
  ["package", "two files of 5 MB", withFiles(2, megabytes(5))],
  ["package", "a file of 6 MB", withFiles(1, megabytes(6)), "skill-too-large"],
  ["package", "three files of 4 MB", withFiles(3, megabytes(4)), "skill-too-large"],
  ["agent", "a file of 6 MB", withFiles(1, megabytes(6))],
  ["agent", "19,999 characters", withPage(page("renew", "é".repeat(19_999)))],
  ["agent", "20,000 characters", withPage(page("renew", "é".repeat(20_000))), "skill-too-large"],
  ["package", "20,000 characters", withPage(page("renew", "é".repeat(20_000))), "long-skill"],
  ["agent", "a description of 1,024", withPage(`---\nname: renew\ndescription: ${"a".repeat(1024)}\n---`)],
  [
    "agent",
    "a description of 1,025",
    withPage(`---\nname: renew\ndescription: ${"a".repeat(1025)}\n---`),
    "text-too-long",
  ],
  [
    "agent",
    "a name of 65",
    { folders: ["a".repeat(65)], files: skill("a".repeat(65), {}, "a".repeat(65)) },
    "text-too-long",
  ],
  [
    "agent",
    "the optional keys",
    withPage(
      "---\nname: renew\ndescription: >\n  Renews.\nlicense: MIT\nmetadata: { a: 1 }\nallowed-tools: Read\n---\n---\n",
    ),
  ],
  ["agent", "a blank line first", withPage(`\n${page("renew")}`), "invalid-skill-header"],
  ["agent", "no end of its header", withPage("---\nname: renew\n"), "invalid-skill-header"],
  ["agent", "a list for a header", withPage("---\n- renew\n---\n"), "invalid-skill-header"],
  ["agent", "a key twice", withPage(page("renew\nname: renew")), "invalid-skill-header"],
  [
    "agent",
    "a number for a name",
    { folders: ["2026"], files: skill("2026", {}, "2026") },
    "invalid-skill-header",
  ],
  ["agent", "an empty SKILL.md", withPage(""), "invalid-skill-header"],
  ["agent", "no folder", { folders: [""] }, "invalid-skill-folder"],
  [
    "package",
    "an accent in a file's name",
    { files: skill("renew", { "café.md": "x" }) },
    "invalid-skill-file",
  ],
  ["agent", "an accent in a file's name", { files: skill("renew", { "café.md": "x" }) }],
])("a skill of an %s with %s", async (scope, _, input, code) => {
  const expected = code ? [code] : [];
  expect(await codesOf(scope, input)).toEqual([expected, expected]);
});

test("a device's name is an error in both", async () => {
  expect(await codesOf("package", { files: skill("renew", { "Nul.txt": "x" }) })).toEqual([
    ["invalid-package-path"],
    ["invalid-skill-file"],
  ]);
});

test.each([
  [".DS_Store", "invalid-skill-file"],
  ["Thumbs.db", "unsupported-skill-file"],
])("a zip with %s, which a compile leaves out, draws %s", async (name, code) => {
  const zip = await createZip({ ...listing("./skills/renew"), ...skill("renew", { [name]: "x" }) });
  expect(await findingsAt(zip)).toMatchObject([{ code }]);
});

test("a fault of the header names its line, on the decorator that one can see in the editor", async () => {
  const { diagnostics } = await onPlugin(
    '@skill("skills/renew")',
    skill("renew", { "SKILL.md": "---\r\ndescription: Renews.\r\nname: Renew\r\n---\r\n" }),
  );
  expect(diagnostics).toMatchObject([
    { text: '"skills/renew"', message: expect.stringMatching(/^skills.renew.SKILL.md:3:7: .* Use "renew"/) },
  ]);
});

test("the skill past the limit is the one that is marked", async () => {
  const { folders, files } = skills(21);
  const { diagnostics } = await onPlugin(folders.map((folder) => `@skill("${folder}")`).join(" "), files);
  expect(diagnostics).toMatchObject([{ text: '"skills/s20"' }]);
});

test.each([
  ['@plugin("A", "B") @skill("skills/renew", #{ scope: "agent" }) namespace A {}', "misplaced-decorator"],
  ['@skill("skills/renew") namespace A {}', "misplaced-decorator"],
  ['@plugin("A", "B") @agent("A", "B") @skill("skills/renew") namespace A {}', "duplicate-decorator"],
  ['@plugin("A", "B") @instructions("Help.") @skill("skills/renew") namespace A {}', "misplaced-decorator"],
  ['@plugin(" ", "B") @skill("skills/renew") namespace A {}', "blank-text"],
  [`@plugin("${"a".repeat(101)}", "B") @skill("skills/renew") namespace A {}`, "text-too-long"],
  ['@plugin("[[name]]", "B") @skill("skills/renew") namespace A {}', "not-localizable"],
  ['@plugin("A", "B") @skill("skills/renew") namespace A { op find(): string; }', "ignored-operation"],
])("%s draws %s", async (source, code) => {
  expect((await compileSource(source, { files: skill("renew") })).codes).toEqual([code]);
});
