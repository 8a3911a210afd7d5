import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AGENT, compileSource, withOperations } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

const SOURCE = withOperations("/** Lists. */ op list(): string;", "@useAuth(BearerAuth)");
const REGISTER =
  "provision:\n  - uses: apiKey/register\n    writeToEnvironmentFile:\n      registrationId: BEARERAUTH_REGISTRATION_ID\n";
const IN_GENERATED =
  'emit: [typespec-copilot]\noptions:\n  typespec-copilot:\n    emitter-output-dir: "{project-root}/appPackage/.generated"';
const icon = (name) => readFileSync(join(ROOT, "dist/icons", name));

test.each([
  ["a step that registers", { "m365agents.yml": REGISTER }],
  ["an env file", { "m365agents.yml": "", "env/.env.dev": "BEARERAUTH_REGISTRATION_ID=abc" }],
  ["no Toolkit at all", { "tspconfig.yaml": IN_GENERATED }],
  [
    "icons of its own",
    {
      "m365agents.yml": REGISTER,
      "tspconfig.yaml": IN_GENERATED,
      "appPackage/color.png": icon("color.png"),
      "appPackage/outline.png": icon("outline.png"),
    },
  ],
])("a project with %s draws no warning", async (_, files) => {
  expect((await compileSource(SOURCE, { files })).diagnostics).toEqual([]);
});

test.each([
  [
    "toolkit-compile-step",
    { "m365agents.yml": `${REGISTER}  - uses: typeSpec/compile\n    with:\n      path: ./src/main.tsp` },
    /^m365agents\.yml:5:.*tsp compile \.\/src\/main\.tsp/,
  ],
  ["toolkit-compile-step", { "m365agents.yml": `${REGISTER}# once typeSpec/compile` }, /comments/],
  [
    "toolkit-missing-file",
    { "m365agents.yml": REGISTER, "tspconfig.yaml": IN_GENERATED },
    /color\.png, outline\.png/,
  ],
  [
    "toolkit-missing-registration",
    {
      "m365agents.yml": REGISTER.replace("registrationId", "# registrationId"),
      "env/.env.dev": "BEARERAUTH_REGISTRATION_ID=",
    },
    /apiKey\/register.*name: BearerAuth.*\.\/tsp-output\/typespec-copilot\/loans-openapi\.yml.*registrationId: BEARERAUTH_REGISTRATION_ID/,
  ],
])("%s gives the edit, and can be suppressed", async (code, files, message) => {
  const result = await compileSource(SOURCE, { files });
  expect(result.diagnostics).toMatchObject([
    { code, severity: "warning", message: expect.stringMatching(message) },
  ]);
  expect(
    (await compileSource(`\n#suppress "typespec-copilot/${code}" "known"\n${SOURCE}`, { files })).diagnostics,
  ).toEqual([]);
});

test("a packed worker draws a warning where the Toolkit makes the zip", async () => {
  const source = `${AGENT} @workerAgent(Other) namespace Desk {} @agent("Other", "Helps.") @instructions("Help.") namespace Other {}`;
  const compile = (steps) => compileSource(source, { files: { "m365agents.yml": `provision:\n${steps}` } });
  expect((await compile("  - uses: teamsApp/zipAppPackage")).diagnostics).toMatchObject([
    { code: "toolkit-missing-file", text: "Other", message: expect.stringContaining("desk/appPackage.zip") },
  ]);
  expect((await compile("  - uses: teamsApp/update")).diagnostics).toEqual([]);
});
