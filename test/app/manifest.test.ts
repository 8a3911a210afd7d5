import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { AGENT, compileSource } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";

const BARE = `${AGENT} namespace Desk {}`;
const png = (side) => PNG.sync.write(new PNG({ width: side, height: side }));
const OWN = {
  $schema: "https://developer.microsoft.com/json-schemas/teams/v1.19/MicrosoftTeams.schema.json",
  manifestVersion: "1.19",
  version: "2.0.0",
  id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13",
  developer: {
    name: "Example",
    websiteUrl: "https://example.com",
    privacyUrl: "https://example.com/p",
    termsOfUseUrl: "https://example.com/t",
  },
  icons: { color: "icons/big.png", outline: "icons/small.png" },
  name: { short: "Own", full: "Own name" },
  description: { short: "Own.", full: "Own description." },
  accentColor: "#102030",
  permissions: ["identity"],
};
const ownFiles = (manifest = OWN) => ({
  "appPackage/manifest.json": manifest,
  "appPackage/icons/big.png": png(192),
  "appPackage/icons/small.png": png(32),
});

test("the project's own manifest is merged, and never written", async () => {
  const result = await compileSource(BARE, { files: ownFiles() });
  expect(result.diagnostics).toEqual([]);
  const copilotAgents = { declarativeAgents: [{ id: "declarativeAgent", file: "declarativeAgent.json" }] };
  expect(result.json("manifest.json")).toEqual({ ...OWN, copilotAgents });
  expect(Object.keys(result.zip())).toEqual([
    "declarativeAgent.json",
    "icons/big.png",
    "icons/small.png",
    "manifest.json",
  ]);
  expect(JSON.parse(readFileSync(join(result.root, "appPackage/manifest.json"), "utf8"))).toEqual(OWN);
});

test("app-version moves the project's own manifest to that version", async () => {
  const result = await compileSource(BARE, { files: ownFiles(), options: { "app-version": "1.27" } });
  expect(result.json("manifest.json")).toMatchObject({
    manifestVersion: "1.27",
    $schema: expect.stringContaining("v1.27"),
  });
});

test.each([
  [{ copilotExtensions: {} }, "copilotExtensions", /no such member/],
  [{ id: "not-a-guid" }, '"id"', /not a GUID/],
  [{ accentColor: "red" }, "accentColor", /#RRGGBB/],
  [{ developer: { ...OWN.developer, name: "x".repeat(33) } }, "xxx", /33 characters.*32/],
  [{ developer: { name: "Example" } }, "developer", /lacks "websiteUrl"/],
  [{ permissions: ["everything"] }, "everything", /identity/],
  [{ name: { short: "x".repeat(31), full: "Full" } }, "xxx", /31 characters.*30/],
  [{ name: "Own" }, '"Own"', /object/],
  [{ manifestVersion: "1.17" }, "1.17", /1\.19/],
  [{ version: "1.0.0-beta" }, "beta", /three numbers/],
  [{ validDomains: ["https://example.com/a"] }, "example.com/a", /not a host name/],
])("a manifest with %j is reported on that line", async (change, marker, message) => {
  const manifest = { ...OWN, ...change };
  const { errors } = await compileSource(BARE, { files: ownFiles(manifest) });
  const line =
    JSON.stringify(manifest, undefined, 2)
      .split("\n")
      .findLastIndex((text) => text.includes(marker)) + 1;
  expect(errors[0]).toMatchObject({
    file: "appPackage/manifest.json",
    line,
    message: expect.stringMatching(message),
  });
  expect(errors.filter((error) => error.line !== line)).toEqual([]);
});

test("a manifest's placeholders are not judged by their form", async () => {
  const result = await compileSource(BARE, {
    files: ownFiles({
      ...OWN,
      id: "${{TEAMS_APP_ID}}",
      name: { short: `${"x".repeat(30)}\${{SUFFIX}}`, full: "F" },
    }),
  });
  expect(result.diagnostics).toEqual([]);
});

test("each of several agents can name its own manifest", async () => {
  const other = '@agent("Other", "Helps.") @instructions("Help.")';
  const files = { ...ownFiles(), "other.json": { manifestVersion: "1.28" } };
  expect((await compileSource(`${BARE} ${other} namespace Other {}`, { files })).codes).toEqual([
    "duplicate-app-id",
  ]);
  const result = await compileSource(
    `${BARE} ${other} @app(#{ manifest: "other.json" }) namespace Other {}`,
    { files },
  );
  expect(["desk", "other"].map((folder) => result.json(`${folder}/manifest.json`).name.short)).toEqual([
    "Own",
    "Other",
  ]);
});

test("a long name and description are cut for the app, and kept for the agent", async () => {
  const [name, description] = [
    "The desk of the city library by the river",
    "Finds your loans. ".repeat(20).trim(),
  ];
  const result = await compileSource(
    `@agent("${name}", "${description}") @instructions("Help.") namespace Desk {}`,
  );
  expect(result.json("manifest.json").name).toEqual({ short: "The desk of the city library…", full: name });
  expect(result.json("declarativeAgent.json")).toMatchObject({ name, description });
  expect(outputSchemaErrors(result)).toEqual([]);
});

test("the default app id stays what it is: a new one would be a new app", async () => {
  expect((await compileSource(BARE)).json("manifest.json").id).toMatchInlineSnapshot(
    `"24e6a72d-0723-8d7b-a178-639fbc65ee94"`,
  );
});

test("icons come from @app, or else from appPackage/, or else are ours", async () => {
  const files = { "art/big.png": png(192), "appPackage/color.png": "not this one" };
  const result = await compileSource(`@app(#{ icons: #{ color: "art/big.png" } }) ${BARE}`, { files });
  expect(result.files["color.png"]).toEqual(files["art/big.png"]);
  expect(PNG.sync.read(result.files["outline.png"])).toMatchObject({ width: 32, height: 32 });
  const conventional = await compileSource(BARE, { files: { "appPackage/outline.png": png(32) } });
  expect(conventional.files["outline.png"]).toEqual(png(32));
});

test.each([
  ["of another size", png(100), /100 by 100.*192 by 192/],
  ["that is cut off", png(192).subarray(0, 60), /not a whole PNG/],
  ["that is no PNG", "GIF89a", /not a whole PNG/],
])("an icon %s is reported where it is named, by its own path", async (_, content, message) => {
  const result = await compileSource(`@app(#{ icons: #{ color: "art/big.png" } }) ${BARE}`, {
    files: { "art/big.png": content },
  });
  expect(result.diagnostics).toMatchObject([
    { code: "invalid-icon", text: '"art/big.png"', message: expect.stringMatching(message) },
  ]);
  expect(result.diagnostics[0].message).toContain("art/big.png");
});
