// The examples of the manual and of the hover texts compile, and the manual's links lead somewhere.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { compileSource } from "./support/compile.js";
import { surround } from "./support/examples.js";
import { ROOT } from "./support/workspace.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const list = (folder, ending) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const PAGES = ["README.md", ...list("docs", ".md"), ...list("docs/diagnostics", ".md")];

/** These pages' examples have tests of their own. */
const TESTED_ELSEWHERE = /diagnostics|permissions|citations|shapes|import|sync|api-library/;

const FILES = {
  "instructions.md": "Be brief.",
  "rules.txt": "Rules.",
  "skills/renew-loans/SKILL.md": "---\nname: renew-loans\ndescription: Renews loans.\n---\n",
  "locales/fr.json": { Desk: "Accueil", "Helps with loans.": "Aide." },
  "cards/loan.json": { type: "AdaptiveCard", version: "1.5", body: [] },
  "tools.json": {
    tools: ["find_room", "book"].map((name) => ({
      name,
      description: "Does it.",
      inputSchema: { type: "object" },
    })),
  },
};

const examples = [...PAGES, ...list("lib", ".tsp")]
  .filter((path) => !TESTED_ELSEWHERE.test(path))
  .flatMap((path) => {
    const text = path.endsWith(".tsp") ? read(path).replace(/^ *\* ?/gm, "") : read(path);
    const files = Object.fromEntries(
      Array.from(text.matchAll(/```(?:json|text) (\S+)\n(.*?)```/gs), ([, name, content]) => [name, content]),
    );
    return Array.from(text.matchAll(/```(?:tsp|typespec)\n(.*?)```/gs), ([, code]) => [
      `${path}: ${code.split("\n")[0]}`,
      code,
      files,
    ]);
  });

test.each(examples)("%s", async (_, code, files) => {
  expect((await compileSource(surround(code), { files: { ...FILES, ...files } })).errors).toEqual([]);
});

const anchorsOf = (path) =>
  Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = read(page)
    .replace(/```.*?```|`.*?`/gs, "")
    .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g);
  const broken = [...links].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe("the README", () => {
  const readme = read("README.md");
  const [first, withPermissions] = Array.from(readme.matchAll(/```tsp\n(.*?)```/gs), ([, code]) => code);

  test("lists every page of the manual", () => {
    const manual = readme.slice(readme.indexOf("## Manual"));
    expect(list("docs", ".md").filter((page) => !manual.includes(`](${page})`))).toEqual([]);
  });

  test("names the files of its first example's zip", async () => {
    const { files } = await compileSource(first);
    const named = /what it holds: (.*) and two icons/.exec(readme)[1].match(/[\w.-]+/g);
    expect(Object.keys(unzipSync(files["appPackage.zip"])).sort()).toEqual(
      [...named, "color.png", "outline.png"].sort(),
    );
  });

  test("shows an entry of its example's permissions.json", async () => {
    const { json, diagnostics } = await compileSource(withPermissions);
    expect(diagnostics).toEqual([]);
    const [[name, entry]] = Object.entries(JSON.parse(`{${/```json\n(.*?)```/s.exec(readme)[1]}}`));
    expect(json("permissions.json").permissions[name]).toEqual(entry);
  });

  test.each([
    ["", /asks its users for `(.*?)`/],
    ["op renewLoans is Loans.renew;", /too, and it asks for `(.*?)`/],
  ])("names the one scope that its example asks for %s", async (more, sentence) => {
    const { text } = await compileSource(withPermissions.replace("is Loans.list;", `$& ${more}`));
    const [{ flows }] = Object.values(parse(text("loans-openapi.yml")).components.securitySchemes);
    expect(Object.keys(flows.authorizationCode.scopes)).toEqual([sentence.exec(readme)[1]]);
  });
});
