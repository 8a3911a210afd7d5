import { describe, expect, test } from "vitest";
import { FILE_MEMBERS } from "../../dist/src/platform/file-members.js";
import { VERSIONS } from "../../dist/src/platform/versions.js";
import { AGENT, compileSource } from "../support/compile.js";
import { loadSchema, outputSchemaErrors } from "../support/schemas.js";
import { BINARY, CARRIED, CARRYING, EXTENSION } from "./support.js";

const BARE = `${AGENT} namespace Desk {}`;
const withManifest = (manifest, files = {}, source = BARE) =>
  compileSource(source, { files: { "appPackage/manifest.json": manifest, ...files } });

/** The text members of a schema whose type, name or description suggests a file. */
function suspects(schema) {
  const walk = (node, path, references, said) => {
    if (typeof node !== "object" || references.includes(node.$ref)) return [];
    const words = `${said} ${node.$ref ?? ""} ${node.description ?? ""}`;
    const target = node.$ref
      ?.split("/")
      .slice(1)
      .reduce((part, key) => part[key], schema);
    const name = path.split(".").at(-1);
    const isText =
      String(node.type).includes("string") && !node.enum && !/^\^?(\[Hh\]|\(?http)/.test(node.pattern);
    const isSuspect =
      /file|path|folder|icon|image|thumbnail/i.test(name) || /\bfile|path\b|folder|relative/i.test(words);
    return [
      ...(isText && isSuspect ? [path.slice(1)] : []),
      ...(target ? walk(target, path, [...references, node.$ref], words) : []),
      ...[node.allOf, node.anyOf, node.oneOf, node.then, node.else]
        .flat()
        .flatMap((part) => walk(part, path, references, words)),
      ...walk(node.items, `${path}[]`, references, words),
      ...Object.entries({ ...node.properties, ...node.patternProperties }).flatMap(([key, part]) =>
        walk(part, `${path}.${key}`, references, ""),
      ),
    ];
  };
  return walk(schema, "", [], "");
}

const teams = (part) =>
  VERSIONS.app.all.map(
    (version) => `teams/v${version.replace("dev", "Dev")}/MicrosoftTeams${part}.schema.json`,
  );

/** Suspects that were read, and name no file of the package. */
const NO_FILES = [
  "activities.activityTypes[].allowedIconIds[]",
  "capabilities[].connections[].items_by_path[].path",
  "capabilities[].embedded_resource_snapshot_id",
  "capabilities[].folders[].folder_id",
  "capabilities[].plugins[].items_by_path[].path",
  "dashboardCards[].icon.iconUrl",
  "dashboardCards[].icon.officeUIFabricIconName",
  "extensions[].alternates[].hide.windowsExtensions.xllCustomFunctions.fileNames[]",
  "extensions[].alternates[].prefer.xllCustomFunctions.fileName",
  "extensions[].runtimes[].actions[].id",
  "extensions[].runtimes[].customFunctions.functions[].name",
  "functions[].capabilities.response_semantics.data_path",
  "functions[].capabilities.response_semantics.oauth_card_path",
  "functions[].capabilities.response_semantics.properties.template_selector",
  "functions[].capabilities.response_semantics.properties.thumbnail_url",
  "jsonPath",
  "localizationInfo.additionalLanguages[].languageTag",
  "localizationInfo.defaultLanguageTag",
  "user_overrides[].path",
];

/** No schema that we have says that these name files. */
const UNSAID = ["runtimes[].spec.url"];

test.each([
  ["app", teams("")],
  ["agent", VERSIONS.agent.all.map((version) => `copilot/declarative-agent/${version}/schema.json`)],
  ["plugin", VERSIONS.plugin.all.map((version) => `copilot/plugin/${version}/schema.json`)],
  ["language", teams(".Localization")],
  ["template", teams(".ResponseRenderingTemplate")],
])("the table has each member that names a file in any %s schema", (kind, paths) => {
  const found = new Set(paths.flatMap((path) => suspects(loadSchema(path))));
  const known = Object.keys(FILE_MEMBERS[kind] ?? {}).filter((member) => !UNSAID.includes(member));
  expect([...found].filter((member) => !NO_FILES.includes(member)).sort()).toEqual(known.sort());
});

describe("a file that the manifest names", () => {
  test("is packed byte for byte, and so are those that it names", async () => {
    const files = Object.fromEntries(
      Object.entries(CARRIED).map(([path, content]) => [`appPackage/${path}`, content]),
    );
    const result = await withManifest(CARRYING, files);
    expect(result.diagnostics).toEqual([]);
    const {
      "manifest.json": _,
      "declarativeAgent.json": agent,
      "color.png": color,
      "outline.png": outline,
      ...rest
    } = result.zip();
    expect(Object.keys(rest).sort()).toEqual(Object.keys(CARRIED).sort());
    for (const [path, content] of Object.entries(CARRIED))
      expect(Buffer.from(rest[path]), path).toEqual(Buffer.from(content));
    expect(result.json("manifest.json").agentSkills).toEqual(CARRYING.agentSkills);
  });

  test("is an error where it is named, if it is missing", async () => {
    const { diagnostics } = await withManifest(CARRYING);
    expect(diagnostics.map(({ code, text }) => `${code} ${text}`)).toEqual(
      ["img/late.png", "connect/plugin.json", "tools.json", "./skills/renew"].map(
        (path) => `missing-file "${path}"`,
      ),
    );
  });

  test("is reported where the Agents Toolkit's zip step would leave it out", async () => {
    const files = Object.fromEntries(
      Object.entries(CARRIED).map(([path, content]) => [`appPackage/${path}`, content]),
    );
    const zipping = (step) =>
      withManifest(CARRYING, { ...files, "m365agents.yml": `provision:\n  - uses: teamsApp/${step}\n` });
    expect((await zipping("zipAppPackage")).diagnostics).toMatchObject(
      ["img/late.png", "connect/plugin.json"].map((path) => ({
        code: "toolkit-missing-file",
        message: expect.stringContaining(path),
      })),
    );
    expect((await zipping("update")).diagnostics).toEqual([]);
  });

  test("may be an icon of the app too", async () => {
    const activities = { activityIcons: [{ id: "a", iconFile: "outline.png" }] };
    const outline = (await compileSource(BARE)).files["outline.png"];
    const result = await withManifest({ activities }, { "appPackage/outline.png": outline });
    expect([result.diagnostics, result.files["outline.png"]]).toEqual([[], outline]);
  });

  test("may be a hand-written agent, beside a message extension", async () => {
    const manifest = { copilotAgents: { declarativeAgents: [{ id: "a", file: "agents/a.json" }] } };
    const card = { type: "AdaptiveCard", body: [{ type: "Image", url: "logo.png" }] };
    const files = {
      "appPackage/agents/a.json": {
        instructions: "$[file('a.md')]",
        actions: [{ id: "p", file: "../p.json" }],
        capabilities: [{ name: "EmbeddedKnowledge", files: [{ file: "rules.pdf" }] }],
        worker_agents: [{ file: "a.json" }],
        other: { file: "not-a-path" },
      },
      "appPackage/a.md": 'Say "hello".\nThen help.',
      "appPackage/agents/rules.pdf": BINARY,
      "appPackage/p.json": {
        functions: [{ capabilities: { response_semantics: { static_template: card } } }],
      },
    };
    const result = await withManifest(manifest, files, EXTENSION);
    expect(result.codes).toEqual(["card-relative-address"]);
    expect(result.json("agents/a.json").instructions).toBe('Say "hello".\nThen help.');
    expect(result.files["agents/rules.pdf"]).toEqual(BINARY);
    expect(result.json("p.json")).toEqual(files["appPackage/p.json"]);
  });

  test.each(["__proto__", "manifest.json/a.png"])("cannot be at %s", async (iconFile) => {
    const manifest = { activities: { activityIcons: [{ id: "a", iconFile }] } };
    const result = await withManifest(manifest, { [iconFile]: BINARY });
    expect(result.codes).toEqual(["invalid-package-path"]);
  });
});

test.each([
  [[{ id: "own", file: "declarativeAgent.json" }], []],
  [[{ id: "own", file: ".generated/declarativeAgent.json" }], []],
  [[{ id: "own", file: "other-agent.json" }], ["other-agent.json"]],
  [
    [
      { id: "own", file: "declarativeAgent.json" },
      { id: "b", file: "b.json" },
    ],
    ["b.json"],
  ],
  [[{ id: "own", file: "declarativeAgent.json", note: "x" }], ["note"]],
])("of the agent entries %j, what is lost is reported", async (declarativeAgents, lost) => {
  const result = await withManifest({ copilotAgents: { declarativeAgents } });
  expect(result.diagnostics).toMatchObject(
    lost.map((name) => ({ code: "app-value-replaced", message: expect.stringContaining(`"${name}"`) })),
  );
  expect(result.json("manifest.json").copilotAgents.declarativeAgents).toEqual([
    { id: "own", file: "declarativeAgent.json" },
  ]);
});

test("a single sign-on that the manifest contradicts is reported", async () => {
  const id = "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13";
  const source = EXTENSION.replace(
    "@messageExtension",
    `$&(#{ singleSignOn: #{ clientId: "${id}", resource: "api://books.example.com/a" } })`,
  );
  const codes = async (resource) =>
    (await withManifest({ webApplicationInfo: { id, resource } }, {}, source)).codes;
  expect([await codes("api://books.example.com/a"), await codes("api://books.example.com/b")]).toEqual([
    [],
    ["app-value-ignored"],
  ]);
});

test("a rendering template has the version that the preview schema asks for", async () => {
  const result = await compileSource(EXTENSION, { options: { "app-version": "devPreview" } });
  expect(result.json("books-find-template.json").version).toBe("devPreview");
  expect(outputSchemaErrors(result)).toEqual([]);
});

describe("a hand-written message extension", () => {
  const command = { id: "find", title: "Find", apiResponseRenderingTemplateFile: "find.json" };
  const extension = {
    composeExtensionType: "apiBased",
    apiSpecificationFile: "api.yml",
    commands: [command],
  };
  const compile = (files) =>
    withManifest(
      { composeExtensions: [extension] },
      { "api.yml": "openapi: 3.0.0", "find.json": "{}", ...files },
    );

  test("may have a placeholder for a number in its template", async () => {
    const result = await compile({ "find.json": '{ "maxLines": ${{LINES}} }' });
    expect(result.text("find.json")).toBe('{ "maxLines": ${{LINES}} }');
  });

  test("includes a file in its description as text", async () => {
    const about = 'One: "two"\n# three';
    const result = await compile({
      "api.yml": "info:\n  description: |-\n    $[file('about.md')]\n  version: 1.0 # kept",
      "about.md": about,
    });
    expect(result.yaml("api.yml").info.description).toBe(about);
    expect(result.text("api.yml")).toContain("\n  version: 1.0 # kept");
  });

  test("is told of a reference to another file", async () => {
    const result = await compile({ "api.yml": 'a: { $ref: "#/b" }\nb: { $ref: ./more.yml#/c }' });
    expect(result.diagnostics).toMatchObject([
      { code: "file-not-packed", message: expect.stringContaining("./more.yml") },
    ]);
  });
});
