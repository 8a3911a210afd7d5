import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileProject, compileSource, createProject, HEADER, withOperations } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

const withCard = (path) =>
  withOperations(
    `/** Lists. */\n@card(#{ dataPath: "$", file: ${JSON.stringify(path)} })\nop list(): string;`,
  );
const card = (text) => ({ type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text }] });
const cardText = (result) =>
  result.json("loans-apiplugin.json").functions[0].capabilities.response_semantics.static_template.body[0]
    .text;

const PROJECT = {
  "instructions.md": "# Règles\n\n- Be brief.\n",
  "cards/loan.json": JSON.stringify(card("Prêt"), undefined, 2),
  "env/.env.dev": "# Names\nWHO=Zoë\n",
  "fr.json": '{\n  "Helps.": "Aide déjà.",\n  "Desk Zoë": "Accueil",\n  "Loans": "Prêts"\n}\n',
  "appPackage/manifest.json": '{\n  "manifestVersion": "1.24",\n  "version": "2.0.0"\n}\n',
};
const SOURCE = withCard("cards/loan.json").replace(
  /^.*?namespace Desk/,
  '@agent("Desk \\${{WHO}}", "Helps.") @instructions(#{ file: "instructions.md" }) @translations("fr", "fr.json") namespace Desk',
);

const utf16 = (text) => Buffer.from(text, "utf16le");
const FORMS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 as PowerShell writes it": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "comments and trailing commas": (text, path) =>
    path.endsWith(".json") ? `// A note\n${text.replace(/\n}\n?$/, ", /* last */\n}")}` : text,
  "export and quotes": (text) => text.replace("WHO=Zoë", 'export WHO = "Zoë" # the owner'),
};

test.each(Object.entries(FORMS))("files with %s give the same package", async (_, convert) => {
  const settings = { options: { env: "dev" } };
  const clean = await compileSource(SOURCE, { files: PROJECT, ...settings });
  const files = Object.fromEntries(
    Object.entries(PROJECT).map(([path, text]) => [path, convert(text, path)]),
  );
  const result = await compileSource(SOURCE, { files, ...settings });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("fr.json").localizationKeys.agent_description).toBe("Aide déjà.");
  expect(result.files).toEqual(clean.files);
});

test.each([
  "cards\\loan.json",
  ".\\cards\\loan.json",
  "/cards/loan.json",
  "./cards//loan.json",
  "other/../cards/loan.json",
])("the path %s is found", async (path) => {
  expect(cardText(await compileSource(withCard(path), { files: { "cards/loan.json": card("found") } }))).toBe(
    "found",
  );
});

test("a name is found in either Unicode form", async () => {
  const files = { ["prêt.json".normalize("NFD")]: card("found") };
  expect(cardText(await compileSource(withCard("prêt.json".normalize("NFC")), { files }))).toBe("found");
});

test("a file is looked for in appPackage/, then beside the source, then in the root", async () => {
  const folders = ["appPackage/", "src/agent/", ""];
  for (const [index, folder] of folders.entries()) {
    const cards = Object.fromEntries(
      folders.slice(index).map((each) => [`${each}loan.json`, card(`in ${each}`)]),
    );
    const root = createProject({
      "src/agent/main.tsp": HEADER + withCard("loan.json"),
      "tspconfig.yaml": "emit: [typespec-copilot]",
      ...cards,
    });
    expect(cardText(await compileProject(root, { entry: "src/agent/main.tsp" }))).toBe(`in ${folder}`);
  }
});

test.each([
  [
    "a legacy code page",
    Buffer.from('{\n  "text": "Prêt"\n}', "latin1"),
    /loan\.json:2:14: .*legacy code page/,
  ],
  [
    "a duplicate key",
    '{\n  "type": "AdaptiveCard",\n  "type": "x"\n}',
    /loan\.json:3:3: .*"type" is a duplicate/,
  ],
  ["a missing comma", '{\n  "a": 1\n  "b": 2\n}', /loan\.json:3:3: .*comma/],
  ["nothing in it", "", /loan\.json: .*empty/],
  ["an array", "[]", /loan\.json:1:1: .*one JSON object/],
  ["deep nesting", "[".repeat(100_000), /loan\.json:1:201: .*more than 200 deep/],
  ["too many bytes", " ".repeat(5 * 2 ** 20), /loan\.json: .*5 MB.*4 MB/],
  ["binary content", readFileSync(join(ROOT, "dist/icons/color.png")), /loan\.json.*not UTF-8/],
])(
  "a card with %s is one error on its decorator, with the cause and the place",
  async (_, content, message) => {
    const result = await compileSource(withCard("loan.json"), { files: { "loan.json": content } });
    expect(result.diagnostics).toMatchObject([
      { code: "invalid-file", file: "main.tsp", line: 2, message: expect.stringMatching(message) },
    ]);
  },
);

test.each([
  ["Cards/Loan.json", "missing-file", /letter case from "cards\/loan\.json"/],
  ["cards/lone.json", "missing-file", /Did you mean "cards\/loan\.json"/],
  ["cards", "invalid-file", /folder/],
  ["", "missing-file", /does not exist/],
  ["../../outside.json", "file-outside-project", /outside the project/],
  ["C:\\cards\\loan.json", "file-outside-project", /outside the project/],
])('the path "%s" is refused', async (path, code, message) => {
  const result = await compileSource(withCard(path), { files: { "cards/loan.json": card("found") } });
  expect(result.diagnostics).toMatchObject([{ code, line: 2, message: expect.stringMatching(message) }]);
});

test("a link may lead within the project, but not out of it", async () => {
  const root = createProject({
    "main.tsp": HEADER + withCard("linked/loan.json"),
    "cards/loan.json": card("found"),
  });
  symlinkSync(join(root, "cards"), join(root, "linked"), "junction");
  expect(cardText(await compileProject(root))).toBe("found");

  const other = createProject({ "main.tsp": HEADER + withCard("linked/loan.json") });
  symlinkSync(join(root, "cards"), join(other, "linked"), "junction");
  expect((await compileProject(other)).codes).toEqual(["file-outside-project"]);
});

test("a fault in a file that no decorator names is shown in that file, but in the editor on the agent", async () => {
  const settings = { files: { "appPackage/manifest.json": '{\n  "id": 5 5\n}', "loan.json": card("a") } };
  expect((await compileSource(withCard("loan.json"), settings)).diagnostics).toMatchObject([
    { file: "appPackage/manifest.json", line: 2 },
  ]);
  const inEditor = await compileSource(withCard("loan.json"), {
    ...settings,
    designTimeBuild: true,
    emit: [],
  });
  expect(inEditor.diagnostics).toMatchObject([
    { file: "main.tsp", message: expect.stringMatching(/^appPackage\/manifest\.json:2:/) },
  ]);
});
