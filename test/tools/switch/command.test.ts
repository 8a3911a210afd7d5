import { execFileSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { switchProject } from "../../../dist/src/tools/switch/index.js";
import { compileInThisThread, runCli, spawnCli } from "../../support/command.js";
import { compileProject, createProject, readFolder, writeFiles } from "../../support/compile.js";
import { needs } from "../../support/needs.js";
import {
  agentWith,
  COMPILE,
  config,
  CREATE,
  createMicrosoftProject,
  MICROSOFT,
  OWN_MANIFEST,
  packageJson,
  read,
  SIGN_INS,
  steps,
  UPLOAD,
} from "../../toolkit/support.js";

const WITH_KEY = { "main.tsp": agentWith(SIGN_INS["a key"].source) };
const NEW_COMPILE =
  "\n  # From the source to the manifests.\n  - uses: cli/runNpmCommand\n    with:\n      args: run compile\n";
const REGISTER = `
  - uses: apiKey/register
    with:
      name: BedsKey
      appId: \${{TEAMS_APP_ID}}
      apiSpecPath: ./appPackage/.generated/beds-openapi.yml
    writeToEnvironmentFile:
      registrationId: BEDSKEY_REGISTRATION_ID
`;

const usesIn = (root, file = "m365agents.yml") => parse(read(root, file)).provision.map(({ uses }) => uses);

/** Holds that nothing is left for a second run to do, and that the result draws no warning. */
async function switched(files, entry) {
  const root = createMicrosoftProject(files);
  const { errors, differences, notes } = await switchProject(root, { install: false }, console);
  expect(errors).toEqual([]);
  expect((await switchProject(root, {}, console)).changes).toEqual([]);
  expect((await compileProject(root, { entry })).diagnostics).toEqual([]);
  return { root, said: [...differences, ...notes].join("\n") };
}

describe("switch", () => {
  beforeEach(compileInThisThread);

  test.each([
    ["LF", (text) => text],
    ["CRLF and a byte-order mark", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["a comment in Latin-1", (text) => Buffer.from(`# Caf\xe9\n${text}`, "latin1")],
    ["a list that is not indented", (text) => text.replace(/^ {2}/gm, "")],
  ])("changes only its own lines, in a file with %s", async (_, save) => {
    const publish = (compile) => `\npublish:${compile}`;
    const before = steps(CREATE, COMPILE, UPLOAD) + publish(COMPILE);
    const { root } = await switched({
      ...WITH_KEY,
      "m365agents.yml": save(before),
      "teamsapp.local.yml": save(before),
    });
    const after = Buffer.from(save(steps(CREATE, NEW_COMPILE, REGISTER, UPLOAD) + publish(NEW_COMPILE)));
    expect(readFolder(root)).toMatchObject({
      "m365agents.yml": after,
      "teamsapp.local.yml": after,
      "main.tsp": Buffer.from(WITH_KEY["main.tsp"]),
      "tspconfig.yaml": Buffer.from(config()),
    });
    const { scripts, devDependencies } = JSON.parse(read(root, "package.json"));
    expect(scripts).toEqual({ compile: "tsp compile ./main.tsp --config ./tspconfig.yaml" });
    expect(existsSync(join(root, /^file:(vendor\/.*)/.exec(devDependencies[MICROSOFT])[1]))).toBe(true);
  });

  test("keeps the comments within a step, without the old step's name", async () => {
    const step = COMPILE.replace("main.tsp", "main.tsp # the entry")
      .replace("      outputDir", "      # as typeSpec/compile wants it\n      outputDir")
      .replace(".generated", ".generated # and here");
    const { root } = await switched({ "m365agents.yml": steps(step, UPLOAD) });
    expect(read(root, "m365agents.yml")).toContain(
      "      args: run compile # the entry\n      # as tsp compile wants it\n      # and here\n",
    );
  });

  test("takes flow style, anchors, another entry and a name that is taken", async () => {
    const { root } = await switched(
      {
        "main.tsp": undefined,
        "my src/agent.tsp": WITH_KEY["main.tsp"],
        "package.json": packageJson("1.5.0", { scripts: { compile: "tsc" } }),
        "m365agents.yml": `version: v1.8
provision: [&c { uses: "typeSpec/compile", with: { path: 'my src\\agent.tsp' } }, { uses: teamsApp/zipAppPackage }]
publish:
  - *c
`,
      },
      "my src/agent.tsp",
    );
    expect(usesIn(root)).toEqual(["cli/runNpmCommand", "apiKey/register", "teamsApp/zipAppPackage"]);
    expect(parse(read(root, "m365agents.yml")).publish).toEqual([
      { uses: "cli/runNpmCommand", with: { args: "run compile:agent" } },
    ]);
    expect(JSON.parse(read(root, "package.json")).scripts).toEqual({
      compile: "tsc",
      "compile:agent": 'tsp compile "./my src/agent.tsp" --config ./tspconfig.yaml',
    });
  });

  test("finishes a switch that was made by hand", async () => {
    const byHand = NEW_COMPILE.replace(
      "run compile",
      "exec -- tsp compile ./main.tsp --config ./tspconfig.yaml",
    );
    const { devDependencies } = packageJson();
    const { root } = await switched({
      ...WITH_KEY,
      "m365agents.yml": steps(CREATE, byHand, UPLOAD),
      "package.json": {
        devDependencies: { ...devDependencies, [MICROSOFT]: "file:../typespec-copilot-0.1.0.tgz" },
      },
    });
    expect(read(root, "m365agents.yml")).toBe(steps(CREATE, NEW_COMPILE, REGISTER, UPLOAD));
    expect(read(root, "package.json")).toContain("file:vendor/");
  });

  test("moves a register step behind the compile, unless a step before that uses its id", async () => {
    const early = await switched({ ...WITH_KEY, "m365agents.yml": steps(CREATE, REGISTER, COMPILE, UPLOAD) });
    expect(read(early.root, "m365agents.yml")).toBe(steps(CREATE, NEW_COMPILE, REGISTER, UPLOAD));
    const user = "  - uses: script\n    with:\n      run: echo ${{BEDSKEY_REGISTRATION_ID}}\n";
    const used = await switched({ ...WITH_KEY, "m365agents.yml": steps(REGISTER, user, COMPILE, UPLOAD) });
    expect(usesIn(used.root)[0]).toBe("apiKey/register");
    expect(used.said).toContain("compile once in a new clone");
  });

  test("registers every sign-in, and raises the file's version for that", async () => {
    const source = Object.values(SIGN_INS).map((each) => each.source);
    const { root } = await switched({ "main.tsp": agentWith(source.join("\n")) });
    expect(
      usesIn(root)
        .slice(2, -2)
        .map((uses) => uses.split("/")[0]),
    ).toEqual(["apiKey", "oauth", "oauth", "dcr", "apiKey", "oauth"]);
    expect(read(root, "m365agents.yml")).toMatch(/^version: v1\.13\n/);
  });

  test("leaves an id that the author registered by hand", async () => {
    const source = `@authReferenceId("\\\${{MY_ID}}") ${SIGN_INS["a key"].source}`;
    const { root } = await switched({ "main.tsp": agentWith(source), "env/.env.dev": "MY_ID=abc" });
    expect(usesIn(root)).not.toContain("apiKey/register");
  });

  test("gives the output another folder where the Toolkit would not zip all of it", async () => {
    const { root } = await switched({
      ...WITH_KEY,
      "m365agents.yml": steps(CREATE, COMPILE, REGISTER, UPLOAD),
      "appPackage/manifest.json": undefined,
      "appPackage/color.png": undefined,
      "appPackage/.generated/manifest.json": "stale",
      ".gitignore": "node_modules\r\nappPackage/.generated",
    });
    expect(read(root, "tspconfig.yaml")).toBe(config("appPackage/.package"));
    expect(read(root, "m365agents.yml")).toBe(
      steps(
        CREATE,
        NEW_COMPILE,
        REGISTER.replace(".generated", ".package"),
        UPLOAD.replace("appPackage/manifest", "appPackage/.package/manifest"),
      ),
    );
    expect(read(root, ".gitignore")).toBe("node_modules\r\nappPackage/.generated\r\nappPackage/.package\r\n");
    expect(read(root, "appPackage/.generated/manifest.json.replaced")).toBe("stale");
  });

  test("keeps a manifest that the old step took from another place", async () => {
    const { root } = await switched({
      "m365agents.yml": steps(CREATE, COMPILE.replace("appPackage/manifest.json", "app/teams.json"), UPLOAD),
      "app/teams.json": { ...OWN_MANIFEST, version: "7.0.0" },
    });
    expect(JSON.parse(read(root, "appPackage/.generated/manifest.json")).version).toBe("7.0.0");
  });

  test("says what the agent loses, gains and calls otherwise, and which scripts read Kiota's files", async () => {
    const api = `@service @server("https://g.example.com") @actions(#{ nameForHuman: "G" }) namespace Garden {
      /** Lists. */ @route("/beds") op list(): string[];
      /** Digs. */ @route("/beds") @delete op dig(): void;
    }
    @service @server("https://s.example.com") @actions(#{ nameForHuman: "S" }) namespace Shed {
      namespace Tools { /** Counts. */ @route("/tools") op count(): int32; }
    }`;
    const members = "op listBeds is Garden.list; op count is Shed.Tools.count;";
    const { root, said } = await switched({
      "main.tsp": agentWith(members, api),
      "scripts/patch.js": '// garden-apiplugin.json\nread("garden-apiplugin.json");',
    });
    expect(said).toContain("no longer gets Garden.dig (DELETE /beds)");
    expect(said).toContain("list is now called listBeds");
    expect(said).toContain("now gets count (GET /tools)");
    expect(said.match(/\S+ names a file/g)).toEqual(["scripts/patch.js:2 names a file"]);

    writeFiles(root, { "main.tsp": agentWith(members + /op dig is .*/.exec(said)[0], api) });
    expect((await compileProject(root)).json("garden-apiplugin.json").functions).toHaveLength(2);
  });

  const service = (name, members) =>
    `@service @server("https://g.example.com") @actions(#{ nameForHuman: "G" }) namespace ${name} { ${members} }`;
  const op = (name, route) => `/** Does it. */ @route("/${route}") op ${name}(): string[];`;
  const pots = service(
    "Garden",
    `${op("list", "beds")} ${op("`dig-up`", "dig")} interface Pots { ${op("list", "pots")} }`,
  );

  test.each([
    ["the agent", (more) => `op list is Garden.list; ${more}`, "garden"],
    ["Gardener.Beds", (more) => service("Beds", `op list is global.Garden.list; ${more}`), "beds"],
  ])("what it says to add to %s grants what was lost, in the same action", async (place, members, id) => {
    const { root, said } = await switched({ "main.tsp": agentWith(members(""), pots) });
    expect(said.includes("Garden as a second action beside Gardener.Beds")).toBe(id === "beds");
    const advice = Array.from(said.matchAll(new RegExp(`add to ${place}: (.*)`, "g")), ([, line]) => line);
    writeFiles(root, { "main.tsp": agentWith(members(advice.join(" ")), pots) });
    const result = await compileProject(root);
    expect(result.diagnostics).toEqual([]);
    expect(result.json("declarativeAgent.json").actions).toMatchObject([{ id }]);
    expect(result.json(`${id}-apiplugin.json`).functions).toHaveLength(3);
  });

  test("says nothing of an API that only a wrapper outside the agent refers to", async () => {
    const wrapper = service("Beds", "op list is Garden.list;");
    expect((await switched({ "main.tsp": agentWith("op list is Beds.list;", pots + wrapper) })).said).toBe(
      "",
    );
  });

  test("says that nothing is lost of an API that the agent reaches only through @useAction", async () => {
    const source = agentWith("", pots + service("Beds", "op list is Garden.list;")).replace(
      "@agent(",
      "@useAction(Beds) @agent(",
    );
    const { said } = await switched({ "main.tsp": source });
    expect(said).toContain("now gets list");
    expect(said).not.toContain("no longer gets");
  });

  test("says which capabilities go, and which scopes now hold", async () => {
    const members = `op staff is Staff.People;
      op files is AgentCapabilities.OneDriveAndSharePoint<ItemsByUrl = [{ url: Site }]>;
      op web is AgentCapabilities.WebSearch<Sites = [{ url: "https://example.com" }]>;`;
    const outside = `alias Site = "https://a.sharepoint.com/sites/b"; ${service("Staff", op("People", "staff"))}`;
    const { root, said } = await switched({ "main.tsp": agentWith(members, outside) });
    expect(said).toContain("no longer gets the capability People");
    expect(said.match(/Its \w+ is now held/g)).toEqual(["Its OneDriveAndSharePoint is now held"]);
    writeFiles(root, { "main.tsp": agentWith(members + /op PeopleCapability .*/.exec(said)[0], outside) });
    expect((await compileProject(root)).json("declarativeAgent.json").capabilities).toContainEqual({
      name: "People",
    });
  });

  test("takes files of any such name, and leaves a copy that no longer works", async () => {
    const root = createMicrosoftProject({
      "m365agents-ci.yml": steps(COMPILE),
      "m365agents.dev.old.yml": steps(COMPILE.replace("main.tsp", "gone.tsp")),
      "teamsapp copy.yml": "a: [",
    });
    const { notes } = await switchProject(root, { install: false }, console);
    expect(usesIn(root, "m365agents-ci.yml")).toEqual(["cli/runNpmCommand"]);
    expect(usesIn(root, "m365agents.dev.old.yml")).toEqual(["typeSpec/compile"]);
    expect(notes.map((note) => note.split(" is not switched: ")[0])).toEqual([
      "teamsapp copy.yml",
      "m365agents.dev.old.yml",
    ]);
  });

  test("points each step that reads the app manifest at the new folder, and no other", async () => {
    const step = (uses, path) => `  - { uses: ${uses}, with: { manifestPath: ${path} } }\n`;
    const { root } = await switched({
      "m365agents.yml": steps(
        COMPILE,
        step("aadApp/update", "./aad.json"),
        step("teamsApp/validateManifest", "./appPackage/.generated/manifest.json"),
        UPLOAD,
      ),
      "appPackage/manifest.json": undefined,
      "appPackage/color.png": undefined,
    });
    expect(read(root, "m365agents.yml").match(/(?<=manifestPath: )\S+/g)).toEqual([
      "./aad.json",
      ...Array(2).fill("./appPackage/.package/manifest.json"),
    ]);
  });

  test("does not call a step needless while its sign-in has an error", async () => {
    const root = createMicrosoftProject({
      "main.tsp": WITH_KEY["main.tsp"].replace(/ApiKeyAuth<.*?>/, "BasicAuth"),
      "m365agents.yml": steps(CREATE, COMPILE, REGISTER, UPLOAD),
    });
    expect(await switchProject(root, { install: false }, console)).toMatchObject({ errors: [{}], notes: [] });
  });

  test("says so if a compile would write no package", async () => {
    const root = createMicrosoftProject({ "tspconfig.yaml": config().replace(/^emit:\n.*\n/, "") });
    expect((await switchProject(root, { install: false }, console)).notes).toEqual([
      expect.stringContaining("under emit"),
    ]);
  });

  test("refuses a project whose steps are in a folder above it", async () => {
    const root = createMicrosoftProject({
      "agent/package.json": packageJson(),
      "agent/main.tsp": agentWith(""),
    });
    await expect(switchProject(join(root, "agent"), {}, console)).rejects.toThrow(
      "is not beside package.json",
    );
  });

  test("finishes in a second run, once a generated source file is there", async () => {
    const generate = "  - uses: cli/runNpmCommand\n    with:\n      args: run settings -- ${{TEAMSFX_ENV}}\n";
    const root = createMicrosoftProject({
      "main.tsp": `import "./env.tsp";\n${WITH_KEY["main.tsp"]}`,
      "m365agents.yml": steps(CREATE, generate, COMPILE, UPLOAD),
    });
    expect(await runCli(root, ["switch", "--no-install"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/import-not-found[^]*npm run settings -- dev/),
    });
    writeFiles(root, { "env.tsp": "" });
    expect(await spawnCli(root, ["switch"])).toMatchObject({ status: 0 });
    expect(usesIn(root)).toContain("apiKey/register");
    expect(existsSync(join(root, "appPackage/.generated/beds-apiplugin.json"))).toBe(true);
    expect((await runCli(root, ["switch"])).stdout).toBe(
      "The project is switched already, and nothing was changed.\n",
    );
  });

  test("--dry-run prints the difference, and changes nothing", async () => {
    const root = createMicrosoftProject(WITH_KEY);
    const before = readFolder(root);
    const { status, stdout } = await runCli(root, ["switch", "--dry-run"]);
    expect(status).toBe(0);
    expect(stdout).toContain("-  - uses: typeSpec/compile\n+  - uses: cli/runNpmCommand\n");
    expect(stdout).toContain("+  - uses: apiKey/register\n");
    expect(readFolder(root)).toEqual(before);
  });

  test("says so if git ignores the tarball", async () => {
    const root = createMicrosoftProject({ ".gitignore": "vendor/\n" });
    execFileSync("git", ["init", "--quiet"], { cwd: root });
    expect((await runCli(root, ["switch", "--no-install"])).stdout).toContain("git add --force vendor/");
  });

  test("a failed install leaves the project as it was", needs("posix"), async () => {
    const bin = createProject({ npm: "#!/bin/sh\necho new > package-lock.json\nexit 1\n" });
    chmodSync(join(bin, "npm"), 0o755);
    const root = createMicrosoftProject({ ...WITH_KEY, "package-lock.json": "{}" });
    const before = readFolder(root);
    expect(await spawnCli(root, ["switch"], { PATH: bin + delimiter + process.env.PATH })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("as they were"),
    });
    expect(readFolder(root)).toEqual(before);
    expect(existsSync(join(root, "vendor"))).toBe(false);
  });

  const withStep = (from, to) => ({ "m365agents.yml": steps(COMPILE.replace(from, to)) });
  test.each([
    [{ "package.json": undefined }, "has no package.json"],
    [{ "package.json": "{" }, "package.json:1"],
    [{ "package.json": '{ "name": "a", }' }, "npm cannot read a file with this comma"],
    [{ "m365agents.yml": `# a\r${steps(COMPILE).replaceAll("\n", "\r")}` }, "CR alone"],
    [{ "package.json": {} }, "does not depend on"],
    [{ "package.json": { dependencies: { "typespec-copilot": "1" } } }, "under its own name"],
    [{ "m365agents.local.yml": "a: [" }, "m365agents.local.yml:1"],
    [{ "m365agents.yml": Buffer.from(steps(COMPILE), "utf16le") }, "UTF-16"],
    [withStep("main.tsp", "gone.tsp"), "./gone.tsp, which does not exist"],
    [withStep("main.tsp", "${{WHICH}}.tsp"), "has ${{WHICH}} in it"],
    [
      { ...withStep("./tspconfig", "./a/tspconfig"), "a/tspconfig.yaml": config() },
      "move it to the project's folder",
    ],
    [
      { "m365agents.yml": "x: &x { uses: typeSpec/compile }\nprovision:\n  - <<: *x\n    with: 3" },
      "has no path",
    ],
  ])("leaves a project untouched, with the reason (%#)", async (files, reason) => {
    const root = createMicrosoftProject(files);
    const before = readFolder(root);
    expect(await runCli(root, ["switch"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
    expect(readFolder(root)).toEqual(before);
  });
});
