import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseEnv } from "dotenv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { TEMPLATES } from "../../dist/src/tools/init/templates.js";
import { compileProject } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";
import { ROOT } from "../support/workspace.js";
import { APP_TEMPLATES, initProject } from "./project.js";

const read = (root, path) => readFileSync(join(root, path), "utf8");
const zipsOf = ({ files }) => Object.keys(files).filter((path) => path.endsWith("appPackage.zip"));
const packedText = (output) =>
  zipsOf(output)
    .flatMap((path) => Object.values(output.zip(path)).map((bytes) => Buffer.from(bytes).toString()))
    .join("\n");
const appIdsOf = (output) =>
  zipsOf(output).map((path) => output.json(path.replace("appPackage.zip", "manifest.json")).id);

test("the templates are the folders of samples/", () => {
  expect(readdirSync(join(ROOT, "samples")).sort()).toEqual(TEMPLATES.map(({ name }) => name).sort());
});

describe.each(APP_TEMPLATES)("%s", (name) => {
  test("compiles to a valid zip, with no warning from the recommended rules", async () => {
    const output = await compileProject(initProject(name));
    expect(output.program.compilerOptions.linterRuleSet.extends).toEqual(["typespec-copilot/recommended"]);
    expect(output.diagnostics).toEqual([]);
    expect(outputSchemaErrors(output)).toEqual([]);
    expect(new Set(appIdsOf(output)).size).toBe(name === "multi-agent" ? 2 : 1);
    expect(packedText(output)).not.toMatch(/\$\{\{|00000000-0000-4000/);
  });

  test("provisions with the values of the Toolkit's environment alone", async () => {
    const root = initProject(name);
    const { output, env } = await provision(root);
    expect(appIdsOf(output)).toContain(env.TEAMS_APP_ID);
    const packed = packedText(output);
    for (const variable of Object.keys(env).filter((key) => /_URL$|_REGISTRATION_ID$/.test(key))) {
      expect(packed).toContain(env[variable]);
    }
    const standalone = "env/.env.standalone";
    const standIns = existsSync(join(root, standalone)) ? parseEnv(read(root, standalone)) : {};
    for (const value of Object.values(standIns)) expect(packed).not.toContain(value);
  });
});

/** Walks the steps of m365agents.yml as the Toolkit does, with made-up ids in place of a tenant's. */
async function provision(root) {
  const envFile = join(root, "env/.env.dev");
  writeFileSync(envFile, read(root, "env/.env.dev").replace(/_URL=$/m, "_URL=https://dev.example.org/v1"));
  const env = parseEnv(readFileSync(envFile));
  const fill = (text) =>
    text.replace(/\$\{\{(\w+)\}\}/g, (_, key) => env[key] || expect.fail(`${key} is unset`));
  let output;
  for (const step of parse(read(root, "m365agents.yml")).provision) {
    const { args, name, apiSpecPath, manifestPath, appPackagePath } = JSON.parse(
      fill(JSON.stringify(step.with)),
    );
    // PowerShell may drop it.
    expect(args ?? "").not.toContain("--");
    if (args?.startsWith("run build")) {
      const chosen = /^run build:with typespec-copilot\.env=(\w+)$/.exec(args)?.[1];
      output = await compileProject(root, { options: chosen ? { env: chosen } : {} });
      expect(output.diagnostics).toEqual([]);
    }
    if (apiSpecPath) expect(parse(read(root, apiSpecPath)).components.securitySchemes).toHaveProperty(name);
    if (manifestPath) expect(JSON.parse(read(root, manifestPath)).id).toBe(env.TEAMS_APP_ID);
    if (appPackagePath?.includes("tsp-output")) expect(existsSync(join(root, appPackagePath))).toBe(true);
    for (const variable of Object.values(step.writeToEnvironmentFile ?? {})) {
      // A register step does nothing when its variable is set.
      if (apiSpecPath) expect(env[variable]).toBeUndefined();
      env[variable] ??= crypto.randomUUID();
      appendFileSync(envFile, `${variable}=${env[variable]}\n`);
    }
  }
  return { output, env };
}

test.each([
  ["oauth", "expenses", ["Claims.Read", "Claims.Submit"], ["Claims.Approve", "Claims.Submit"]],
  [
    "graph",
    "graph",
    ["Contacts.Read", "Mail.ReadBasic", "offline_access"],
    ["Contacts.Read", "Mail.ReadWrite", "offline_access"],
  ],
])("%s asks for the scopes that its README promises", async (name, action, before, after) => {
  const root = initProject(name);
  const scopes = async () => {
    const { components } = (await compileProject(root)).yaml(`${action}-openapi.yml`);
    return Object.keys(Object.values(components.securitySchemes)[0].flows.authorizationCode.scopes).sort();
  };
  expect(await scopes()).toEqual(before);
  const [operation] = /op \w+ is \w+\.\w+;/.exec(read(root, "README.md"));
  writeFileSync(join(root, "main.tsp"), read(root, "main.tsp").replace(/\}\n$/, `${operation}\n}\n`));
  expect(await scopes()).toEqual(after);
});
