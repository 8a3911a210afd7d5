// Projects in the syntax of Microsoft's library. Each test says in code what its case's expect.md says in words.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { compileProject, createProject, readFolder, writeFiles } from "./support/compile.js";
import { outputSchemaErrors } from "./support/schemas.js";
import { ROOT } from "./support/workspace.js";

const CASES = join(ROOT, "test/cases/compat");
const ALIAS = "@microsoft/typespec-m365-copilot";

const agent = (result) => result.json("declarativeAgent.json");
const functions = (result, id) => result.json(`${id}-apiplugin.json`).functions;
const names = (result, id) => functions(result, id).map(({ name }) => name);
const endpoints = (result, id) =>
  Object.entries(result.yaml(`${id}-openapi.yml`).paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method} ${path}`),
  );
const card = (name) => JSON.parse(readFileSync(join(CASES, name, "appPackage/cards/loan.json"), "utf8"));

/** `diagnostics` lists each expected one as severity and line; the default is none. */
const EXPECTATIONS = {
  "card-missing": {
    diagnostics: ["error 20"],
    check: (result) => expect(result.errors[0].message).toMatch(/cards\/absent\.json.*appPackage/),
  },
  "card-other-cwd": {
    check(result) {
      const semantics = functions(result, "loans")[0].capabilities.response_semantics;
      expect(semantics).toEqual({ data_path: "$", static_template: card("card-other-cwd") });
      const tsp = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
      const elsewhere = join(result.root, "elsewhere");
      const args = [
        tsp,
        "compile",
        join(result.root, "main.tsp"),
        "--emit",
        ALIAS,
        "--output-dir",
        elsewhere,
      ];
      expect(spawnSync(process.execPath, args, { cwd: join(result.root, "..") }).status).toBe(0);
      expect(readFolder(join(elsewhere, "typespec-copilot"))).toMatchObject(result.files);
    },
  },
  "custom-extension": {
    diagnostics: ["warning 7"],
    check(result) {
      expect(result.diagnostics[0].message).toContain("allows no extra keys");
      expect(agent(result)).not.toHaveProperty("x-depot");
    },
  },
  "docs-agent-is-service": {
    check(result) {
      expect(names(result, "fleet")).toEqual(["listVans"]);
      expect(endpoints(result, "fleet")).toEqual(["get /vans"]);
    },
  },
  "docs-bare-action": {
    async check(result) {
      expect(names(result, "loans")).toEqual(["listLoans"]);
      const source = readFileSync(join(result.root, "main.tsp"), "utf8");
      const without = await compileProject(createProject({ "main.tsp": source.replace("@action op", "op") }));
      expect(without.files).toEqual(result.files);
    },
  },
  "docs-loose-guid": {},
  "docs-snake-case-keys": {},
  "docs-write-capabilities": { check: (result) => expect(agent(result).version).toBe("v1.8") },
  "info-and-actions": {
    check(result) {
      for (const [id, title, version] of [
        ["beds", "Beds", "2.1.0"],
        ["vents", "Vents", "3.4.0"],
      ]) {
        expect(result.yaml(`${id}-openapi.yml`).info).toMatchObject({ title, version });
        expect(result.json(`${id}-apiplugin.json`)).toMatchObject({
          name_for_human: title,
          description_for_model: `Use for questions about ${id}.`,
        });
      }
    },
  },
  "instructions-too-long": {
    diagnostics: ["error 11"],
    check: (result) => expect(result.errors[0].message).toMatch(/10,002.*8,000/),
  },
  "op-is-selects": {
    check(result) {
      const states = { responding: { instructions: ["Put overdue loans first."] } };
      expect(functions(result, "loans")).toEqual([
        { name: "myLoans", description: "List the reader's loans.", states },
      ]);
      expect(endpoints(result, "loans")).toEqual(["get /loans"]);
      expect(result.yaml("loans-openapi.yml").paths["/loans"].get.operationId).toBe("myLoans");
      expect(result.text("loans-openapi.yml")).not.toContain("WriteOff");
    },
  },
  "rc-card-top-level": {
    check: (result) =>
      expect(functions(result, "loans")[0].capabilities.response_semantics).toEqual({
        data_path: "$.loans",
        properties: { title: "$.title", url: "$.link" },
        static_template: card("rc-card-top-level"),
      }),
  },
  "rc-embedded-knowledge": {
    check(result) {
      expect(agent(result).version).toBe("v1.6");
      expect(Buffer.from(result.zip()["watering.txt"])).toEqual(
        readFileSync(join(result.root, "appPackage/watering.txt")),
      );
    },
  },
  "rc-template-params": {},
  "rc-wrapper-layout": {
    check(result) {
      expect(names(result, "vanactions")).toEqual(["listVans"]);
      const auth = { type: "ApiKeyPluginVault", reference_id: "${{DEPOTKEY_REGISTRATION_ID}}" };
      expect(result.json("vanactions-apiplugin.json").runtimes.map((runtime) => runtime.auth)).toEqual([
        auth,
      ]);
      expect(endpoints(result, "vanactions")).toEqual(["get /vans"]);
      expect(Object.values(result.files).join()).not.toMatch(/scrap/i);
    },
  },
  "same-namespace-name": {
    check(result) {
      for (const [id, name, host] of [
        ["northapi", "listNorth", "north"],
        ["southapi", "listSouth", "south"],
      ]) {
        expect(names(result, id)).toEqual([name]);
        expect(result.yaml(`${id}-openapi.yml`).servers).toEqual([{ url: `https://${host}.example.com` }]);
      }
    },
  },
  "same-op-name": {
    check: (result) =>
      expect([names(result, "books"), names(result, "rooms")]).toEqual([["listBooks"], ["listRooms"]]),
  },
  "scope-env-placeholder": {},
  "scope-from-alias": {},
  "scope-not-a-literal": {
    diagnostics: ["error 8"],
    check: (result) => expect(result.errors[0].message).toContain('"url" needs a literal string'),
  },
  "scope-spread": {},
  "seven-starters": {
    check(result) {
      const days = agent(result).conversation_starters.map(({ text }) => /(\w+)day/.exec(text)[1]);
      expect(days).toEqual(["Mon", "Tues", "Wednes", "Thurs", "Fri", "Satur", "Sun"]);
      expect(agent(result).version).toBe("v1.6");
    },
  },
  "source-order": {},
  "sub-namespace-ops": {
    check(result) {
      expect(names(result, "depot")).toEqual(["listVans"]);
      expect(endpoints(result, "depot")).toEqual(["get /vans"]);
      expect(result.yaml("depot-openapi.yml").servers).toEqual([{ url: "https://depot.example.com" }]);
    },
  },
  "template-selector": {
    check: (result) =>
      expect(functions(result, "beds")[0].capabilities.response_semantics).toEqual({
        data_path: "$.beds",
        properties: { title: "$.name", template_selector: "$.layout" },
      }),
  },
  "user-op-named-people": {
    check(result) {
      expect(agent(result)).not.toHaveProperty("capabilities");
      expect(names(result, "drivers")).toEqual(["drivers"]);
    },
  },
  "v1-all-capabilities": { check: (result) => expect(agent(result)).not.toHaveProperty("actions") },
  "v1-function-metadata": {
    check(result) {
      const plugin = result.json("loansapi-apiplugin.json");
      expect(plugin).toMatchObject({ name_for_human: "Loans", description_for_human: "Work with loans." });
      expect(plugin).not.toHaveProperty("contact_email");
      const auth = { type: "ApiKeyPluginVault", reference_id: "${{DESK_KEY_ID}}" };
      expect(plugin.runtimes).toMatchObject([{ spec: { url: "loansapi-openapi.yml" }, auth }]);
      expect(
        result.yaml("loansapi-openapi.yml").paths["/loans/{id}/renewals"].post["x-openai-isConsequential"],
      ).toBe(true);
      expect(plugin.functions[0].states).toEqual({
        reasoning: { instructions: ["Find the loan first.", "Renew only once."] },
        responding: { instructions: ["Give the new due date."] },
      });
      expect(plugin.functions[0].capabilities).toEqual({
        confirmation: { type: "AdaptiveCard", title: "Renew?" },
        security_info: { data_handling: ["ResourceStateUpdate"] },
        response_semantics: {
          data_path: "$",
          properties: { title: "$.title", subtitle: "$.due" },
          static_template: card("v1-function-metadata"),
        },
      });
    },
  },
  "v1-instruction-placeholders": {
    check: (result) =>
      expect(functions(result, "vans")[0].states.reasoning.instructions).toEqual([
        "Call find(**params) once.",
        "depot(string, required): Home depot",
        "seats(int32): Fewest seats",
      ]),
  },
};

/** The members of the agent manifest that expect.md spells out as JSON. */
function statedMembers(name) {
  const ours = readFileSync(join(CASES, name, "expect.md"), "utf8").replace(/^- Microsoft library.*/m, "");
  const stated =
    /`(id|capabilities|actions|instructions|conversation_starters|disclaimer|behavior_overrides)` is (?:exactly )?`(.*?)`/g;
  return Array.from(ours.matchAll(stated), ([, member, json]) => [member, JSON.parse(json)]);
}

test.each(readdirSync(CASES))("%s", async (name) => {
  const { diagnostics = [], check } = EXPECTATIONS[name];
  const members = statedMembers(name);
  expect(check !== undefined || members.length > 0).toBe(true);

  const root = createProject(join(CASES, name));
  writeFiles(root, { "tspconfig.yaml": `emit: ["@typespec/openapi3", "${ALIAS}"]` });
  const result = await compileProject(root);

  expect(
    result.diagnostics.map(({ severity, line }) => `${severity} ${line}`),
    JSON.stringify(result.diagnostics),
  ).toEqual(diagnostics);
  if (result.errors.length > 0) expect(result.files).toEqual({});
  for (const [member, value] of members) expect(agent(result)[member]).toEqual(value);
  expect(outputSchemaErrors(result)).toEqual([]);
  await check?.(result);
});
