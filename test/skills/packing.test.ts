import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { AGENT, compileProject, compileSource, createProject, fromSource } from "../support/compile.js";
import { createJsonProject, findingsAt } from "../support/json-package.js";
import { outputSchemaErrors } from "../support/schemas.js";
import { listing, onAgent, onPlugin, page, PLUGIN, skill } from "./support.js";

const RENEW = '@skill("skills/renew")';
const packed = (result, zip) =>
  Object.fromEntries(
    Object.entries(result.zip(zip)).flatMap(([path, bytes]) =>
      path.startsWith("skills/") ? [[path, Buffer.from(bytes)]] : [],
    ),
  );
const asBytes = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));

test.each([
  ["", [{ folder: "skills/renew" }], undefined, "v1.9"],
  [', #{ scope: "package" }', undefined, [{ folder: "./skills/renew" }], "v1.5"],
  [', #{ scope: "both" }', [{ folder: "skills/renew" }], [{ folder: "./skills/renew" }], "v1.9"],
])(
  "@skill(folder%s) is listed for whom it is meant, and packed once",
  async (options, ofAgent, ofApp, version) => {
    const result = await onAgent(`@skill(".\\\\skills\\\\renew/"${options})`, skill("renew"));
    expect([result.diagnostics, outputSchemaErrors(result)]).toEqual([[], []]);
    const agent = result.json("declarativeAgent.json");
    expect([agent.agent_skills, result.json("manifest.json").agentSkills, agent.version]).toEqual([
      ofAgent,
      ofApp,
      version,
    ]);
    expect(packed(result)).toEqual(asBytes(skill("renew")));
  },
);

test("a folder is packed byte for byte, and nothing in it is filled", async () => {
  const files = skill("renew", {
    "SKILL.md": `\uFEFF${page("renew", "Say ${{HOME}}, ${{'$'}} and $[file('a.md')].")}`.replaceAll(
      "\n",
      "\r\n",
    ),
    "data/a.json": '{ "a": "${{UNSET}}", }',
    "data/form.pdf": Buffer.from([0, 0xff, 0x0d]),
    "empty.txt": "",
  });
  const result = await onPlugin(RENEW, { ...files, "env/.env.dev": "A=1" }, { options: { env: "dev" } });
  expect(result.diagnostics).toEqual([]);
  expect(packed(result)).toEqual(asBytes(files));
});

test("a SKILL.md in UTF-16 is packed as UTF-8", async () => {
  const text = page("renew", "Café.");
  const result = await onPlugin(
    RENEW,
    skill("renew", { "SKILL.md": Buffer.from(`\uFEFF${text}`, "utf16le") }),
  );
  expect([result.diagnostics, result.text("skills/renew/SKILL.md")]).toEqual([[], text]);
});

test("litter is left out in silence, and other hidden files with a warning", async () => {
  const litter = [
    ".DS_Store",
    "a/Thumbs.db",
    "Desktop.ini",
    "._SKILL.md",
    "SKILL.md~",
    ".SKILL.md.swp",
    "#SKILL.md#",
    "~$form.docx",
    ".vscode/settings.json",
    "a/.gitkeep",
    "scripts/__pycache__/a.cpython-312.pyc",
    "a.md:Zone.Identifier",
  ];
  const others = Object.fromEntries([...litter, ".notes.md"].map((path) => [path, "x"]));
  const result = await onPlugin(RENEW, skill("renew", others));
  expect(result.diagnostics).toMatchObject([
    { code: "file-not-packed", message: expect.stringContaining(".notes.md") },
  ]);
  expect(Object.keys(packed(result))).toEqual(["skills/renew/SKILL.md"]);
});

describe("a link in a skill", () => {
  const withLink = (targetIn) => {
    const root = fromSource(`${PLUGIN} ${RENEW} namespace Tools {}`, {
      ...skill("renew"),
      "shared/rules.md": "Rules.",
      "env/.env.dev.user": "SECRET_KEY=k3y-0f-th3-libr4ry",
    });
    symlinkSync(targetIn(root), join(root, "skills/renew/linked.md"));
    return compileProject(root);
  };
  const outside = () => createProject({ "private.md": "Private." });

  test.each([
    ["a file outside the project", () => join(outside(), "private.md"), "file-outside-project"],
    ["a folder outside the project", outside, "file-outside-project"],
    ["an env file", (root) => join(root, "env/.env.dev.user"), "secret-in-package"],
    ["the project", (root) => root, "invalid-skill-folder"],
    ["nothing", (root) => join(root, "gone"), "invalid-file"],
  ])("to %s is an error", async (_, target, code) => {
    const { codes, files } = await withLink(target);
    expect([codes, files]).toEqual([[code], {}]);
  });

  test.each([
    ["shared/rules.md", "linked.md"],
    ["shared", "linked.md/rules.md"],
  ])("to %s of the project is followed", async (target, path) => {
    const result = await withLink((root) => join(root, target));
    expect([result.codes, result.text(`skills/renew/${path}`)]).toEqual([[], "Rules."]);
  });

  test("that is the skill's own folder cannot leave the project either", async () => {
    const root = fromSource(`${PLUGIN} ${RENEW} namespace Tools {}`);
    mkdirSync(join(root, "skills"));
    symlinkSync(join(createProject(skill("renew")), "skills/renew"), join(root, "skills/renew"));
    expect((await compileProject(root)).codes).toEqual(["file-outside-project"]);
  });

  test("of a hand-written package is one that the Agents Toolkit leaves out", async () => {
    const root = createJsonProject({
      ...listing("skills/renew"),
      ...skill("renew"),
    });
    symlinkSync("SKILL.md", join(root, "appPackage/skills/renew/copy.md"));
    expect(await findingsAt(root)).toMatchObject([{ code: "file-not-packed", severity: "warning" }]);
  });
});

describe("a worker's skill", () => {
  const pair = (own, other) =>
    `${AGENT} ${own} @workerAgent(Fines) namespace Desk {} ${AGENT} ${other} namespace Fines {}`;

  test("is packed at the root, where the platform looks, and shared with the agent", async () => {
    const files = { ...skill("renew"), ...skill("fines"), ...skill("chat") };
    const result = await compileSource(
      pair(RENEW, `${RENEW} @skill("skills/fines") @skill("skills/chat", #{ scope: "package" })`),
      { files },
    );
    expect(result.diagnostics).toEqual([]);
    expect(Object.keys(packed(result, "desk/appPackage.zip"))).toEqual([
      "skills/fines/SKILL.md",
      "skills/renew/SKILL.md",
    ]);
    expect(result.json("desk/workers/fines/declarativeAgent.json").agent_skills).toEqual([
      { folder: "skills/renew" },
      { folder: "skills/fines" },
    ]);
  });

  test("may not be another folder of the same path", async () => {
    const files = {
      ...skill("renew"),
      ...skill("renew", {}, "fines/skills/renew"),
      "fines/main.tsp": `using TypeSpec.M365.Copilot.Agents; ${AGENT} ${RENEW} namespace Fines {}`,
    };
    const source = `import "typespec-copilot"; import "./fines/main.tsp"; using TypeSpec.M365.Copilot.Agents; ${AGENT} ${RENEW} @workerAgent(Fines) namespace Desk {}`;
    expect((await compileSource(source, { files })).codes).toEqual(["invalid-package-path"]);
  });
});

test("the skills of an own manifest come first, and one that @skill repeats is an error", async () => {
  const files = {
    ...skill("renew"),
    ...skill("cite"),
    "appPackage/manifest.json": { agentSkills: [{ folder: "skills/cite" }] },
  };
  expect((await onPlugin(RENEW, files)).json("manifest.json").agentSkills).toEqual([
    { folder: "skills/cite" },
    { folder: "./skills/renew" },
  ]);
  expect((await onPlugin('@skill("skills/cite")', files)).diagnostics).toMatchObject([
    { code: "duplicate-skill", file: "main.tsp" },
  ]);
});

test.each([
  [RENEW, {}, ["toolkit-missing-file"]],
  [RENEW, { "env/.env.dev": "TEAMSFX_AGENT_SKILLS=false" }, ["toolkit-missing-file"]],
  [RENEW, { "env/.env.dev": "TEAMSFX_AGENT_SKILLS=true" }, []],
  [RENEW, { "env/.env.dev": "TEAMSFX_AGENT_SKILLS=true", "env/.env.prod": "" }, ["toolkit-missing-file"]],
  [
    RENEW,
    {
      "env/.env.dev": "TEAMSFX_ENV=dev",
      "env/.env.dev.user": "TEAMSFX_AGENT_SKILLS=1",
      "env/.env.standalone": "",
    },
    [],
  ],
  ['@skill("skills/renew", #{ scope: "both" })', {}, []],
])("the Agents Toolkit's zip step, with %s and %j, draws %j", async (decorator, env, codes) => {
  const steps = { "m365agents.yml": "provision:\n  - uses: teamsApp/zipAppPackage\n" };
  expect((await onAgent(decorator, { ...skill("renew"), ...steps, ...env })).codes).toEqual(codes);
});

test.each([
  [{}, []],
  [{ ".DS_Store": "x" }, ["toolkit-missing-file"]],
  [{ "SKILL.md": Buffer.from(page("renew"), "utf16le") }, ["toolkit-missing-file"]],
])(
  "beside .generated, where the Agents Toolkit packs the folder itself, %j draws %j",
  async (others, codes) => {
    const icons = (await onPlugin(RENEW, skill("renew"))).files;
    const files = {
      ...skill("renew", others, "appPackage/skills/renew"),
      "m365agents.yml": "",
      "appPackage/color.png": icons["color.png"],
      "appPackage/outline.png": icons["outline.png"],
    };
    const root = fromSource(`${PLUGIN} ${RENEW} namespace Tools {}`, files);
    expect(
      (await compileProject(root, { options: { "emitter-output-dir": join(root, "appPackage/.generated") } }))
        .codes,
    ).toEqual(codes);
  },
);

test.each([".claude/skills/renew", "Fähigkeiten (neu)/renew"])(
  "%s is packed under a path that the upload takes",
  async (folder) => {
    const result = await onPlugin(`@skill("${folder}")`, skill("renew", {}, folder));
    expect([result.codes, packed(result), result.json("manifest.json").agentSkills]).toEqual([
      [],
      asBytes(skill("renew")),
      [{ folder: "./skills/renew" }],
    ]);
  },
);

test("a skill may not hold the output folder, and two of one name are unclear", async () => {
  const root = fromSource(`${PLUGIN} ${RENEW} namespace Tools {}`, skill("renew"));
  expect(
    (await compileProject(root, { options: { "emitter-output-dir": join(root, "skills/renew/out") } })).codes,
  ).toEqual(["invalid-skill-folder"]);
  expect(
    (
      await onPlugin(`${RENEW} @skill("old/renew")`, {
        ...skill("renew"),
        ...skill("renew", {}, "old/renew"),
      })
    ).codes,
  ).toEqual(["unclear-skill"]);
});

test("a key in a skill is found with its file and line, and a placeholder there is text", async () => {
  const script = "# ${{SECRET_KEY}}\nTOKEN = 'Bearer a1b2c3d4e5f6g7h8i9j0k1'";
  const { diagnostics } = await onPlugin(RENEW, skill("renew", { "run.py": script }), {
    linterRuleSet: { enable: { "typespec-copilot/secret-in-source": true } },
  });
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining("a bearer token in skills/renew/run.py:2") },
  ]);
});
