import { expect, test } from "vitest";
import { compileSource, SERVICE } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";

const agent = (name, more = "", texts = `"${name}", "Helps."`) =>
  `@agent(${texts}) @instructions("Help.") ${more} namespace ${name} {}\n`;

test("each agent keeps its own translation of the same text", async () => {
  const files = {
    "hr.json": { Hr: "RH", "Helps.": "Aide RH." },
    "it.json": { It: "SI", "Helps.": "Aide SI." },
  };
  const source =
    agent("Hr", '@translations("fr", "hr.json") @workerAgent(It)') +
    agent("It", '@translations("fr", "it.json")');
  const result = await compileSource(source, { files });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("hr/fr.json").localizationKeys).toEqual({
    agent_name: "RH",
    agent_description: "Aide RH.",
    it_agent_name: "SI",
    it_agent_description: "Aide SI.",
  });
});

test("the parent's file translates a text that only the worker has, and no other of the worker's", async () => {
  const files = { "fr.json": { Hr: "RH", It: "SI", "Helps.": "Aide RH." } };
  const result = await compileSource(
    agent("Hr", '@translations("fr", "fr.json") @workerAgent(It)') + agent("It"),
    { files },
  );
  expect(result.codes).toEqual(["missing-translation"]);
  expect(result.json("hr/workers/it/declarativeAgent.json")).toMatchObject({
    name: "[[it_agent_name]]",
    description: "Helps.",
  });
});

test("a worker keeps its default language", async () => {
  const source =
    agent("Hr", "@workerAgent(It)", '#{ default: "HR", fr: "RH" }, #{ default: "Helps.", fr: "Aide." }') +
    agent(
      "It",
      '@defaultLanguage("fr")',
      '#{ default: "SI", en: "IT" }, #{ default: "Répare.", en: "Mends." }',
    );
  const result = await compileSource(source);
  expect(result.diagnostics).toEqual([]);
  expect(["en", "fr"].map((tag) => result.json(`hr/${tag}.json`).localizationKeys.it_agent_name)).toEqual([
    "IT",
    "SI",
  ]);
});

test("a worker keeps its hand-written keys, and the app its name", async () => {
  const file = (name) => ({ "name.short": name, localizationKeys: { name } });
  const source =
    agent("Hr", '@translations("en", "hr.json") @workerAgent(It)', '"[[name]]", "Helps."') +
    agent("It", '@translations("en", "it.json")', '"[[name]]", "Helps."');
  const result = await compileSource(source, { files: { "hr.json": file("HR"), "it.json": file("IT") } });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("hr/en.json")).toMatchObject({
    "name.short": "HR",
    localizationKeys: { name: "HR", name2: "IT" },
  });
  expect(result.json("hr/workers/it/declarativeAgent.json").name).toBe("[[name2]]");
  expect(outputSchemaErrors(result)).toEqual([]);
});

test("a worker's domains reach each package that holds it", async () => {
  const source =
    agent("A", '@workerAgent(B) @app(#{ validDomains: #["*.a.example"] })') +
    agent("B", '@workerAgent(C) @app(#{ validDomains: #["b.a.example"] })') +
    agent("C", '@app(#{ validDomains: #["c.example"] })');
  const result = await compileSource(source);
  expect(["a", "b", "c"].map((folder) => result.json(`${folder}/manifest.json`).validDomains)).toEqual([
    ["*.a.example", "c.example"],
    ["b.a.example", "c.example"],
    ["c.example"],
  ]);
});

test("workers that multiply are refused once, before any way to them is listed", async () => {
  // There are more than 10^12 ways to the last of these.
  const source = Array.from({ length: 60 }, (_, index) => {
    const workers = [index + 1, index + 2].filter((next) => next < 60);
    return agent(`A${index}`, workers.map((next) => `@workerAgent(A${next})`).join(" "));
  });
  for (const agents of [source, source.toReversed()])
    expect((await compileSource(agents.join(""))).codes).toEqual(["too-many-workers"]);
});

test("no folder or file takes the name of a Windows device", async () => {
  const api = (name, id) =>
    `${SERVICE.replace("#{", `#{ ${id}`)} namespace ${name} { /** Lists. */ op list${name}(): string; }`;
  const source =
    agent("Aux", "@workerAgent(Con)") +
    agent("Con", "@useAction(Nul) @useAction(Old)") +
    api("Nul", "") +
    api("Old", 'id: "prn.v1",');
  const result = await compileSource(source);
  expect(result.errors).toEqual([]);
  expect(result.json("app.aux/declarativeAgent.json").worker_agents).toEqual([
    { file: "workers/app.con/declarativeAgent.json" },
  ]);
  const files = result.json("app.con/declarativeAgent.json").actions.map(({ file }) => file);
  expect(files).toEqual(["nul-apiplugin.json", "app.prn.v1-apiplugin.json"]);
  expect(Object.keys(result.zip("app.aux/appPackage.zip"))).toEqual(
    expect.arrayContaining(files.map((file) => `workers/app.con/${file}`)),
  );
});
