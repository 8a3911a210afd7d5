// Needs the Agents Toolkit's engine: see PROVISION in support.ts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { APP_TEMPLATES, initProject } from "../samples/project.js";
import { spawnCli } from "../support/command.js";
import { needs } from "../support/needs.js";
import {
  agentWith,
  config,
  createMicrosoftProject,
  OWN_MANIFEST,
  provision,
  read,
  SIGN_INS,
} from "./support.js";

describe("the Agents Toolkit", needs("toolkit"), () => {
  test.each(APP_TEMPLATES)("provisions %s into an app for each environment", async (name) => {
    const root = initProject(name);
    const blank = read(root, "env/.env.dev");
    const runs = [];
    for (const [env, ...flags] of [["dev"], ["prod", "--publish"]]) {
      // The Toolkit makes a new environment's file in this way.
      const text = blank.replace("=dev", `=${env}`).replace(/_URL=$/m, `_URL=https://${env}.example.org`);
      writeFileSync(join(root, `env/.env.${env}`), text);
      const sent = await provision(root, env, ...flags);
      expect(sent.stdout).not.toContain("warning");
      expect(sent.UPDATE.map(({ id }) => id)).toEqual(sent.CREATE.map(({ id }) => id));
      for (const { urls } of name === "graph" ? [] : [...sent.KEY, ...sent.OAUTH])
        expect(urls).toEqual([`https://${env}.example.org`]);
      runs.push(sent);
    }
    const apps = new Set(runs.flatMap(({ UPDATE }) => UPDATE.map(({ id }) => id)));
    expect(apps.size).toBe(name === "multi-agent" ? 4 : 2);
    if (name === "graph")
      expect(runs[0].OAUTH).toMatchObject([
        {
          scopes: expect.arrayContaining(["Mail.ReadBasic", "offline_access"]),
          refresh: expect.stringMatching(/\/token$/),
        },
      ]);
  });

  test("provisions a switched project with every way to sign in", async () => {
    const all = Object.values(SIGN_INS);
    const root = createMicrosoftProject({
      "main.tsp": agentWith(all.map(({ source }) => source).join("\n")),
    });
    expect(await spawnCli(root, ["switch", "--no-install"])).toMatchObject({ status: 0 });
    const sent = await provision(root);
    for (const service of ["KEY", "OAUTH", "DCR"])
      expect(sent[service]).toEqual(all.flatMap((each) => each[service] ?? []));
    expect(sent.stdout).not.toContain("warning");
  });

  test.each([
    [
      "no icons of its own",
      {
        "appPackage/manifest.json": { ...OWN_MANIFEST, icons: undefined },
        "appPackage/color.png": undefined,
      },
    ],
    ["its output in appPackage/", { "tspconfig.yaml": config("appPackage") }],
  ])("zips all of a switched project with %s", async (_, files) => {
    const root = createMicrosoftProject({ "main.tsp": agentWith(SIGN_INS["a key"].source), ...files });
    await spawnCli(root, ["switch", "--no-install"]);
    const { UPDATE, stdout } = await provision(root);
    expect(UPDATE[0].files.sort()).toEqual([
      "beds-apiplugin.json",
      "beds-openapi.yml",
      "color.png",
      "declarativeAgent.json",
      "manifest.json",
      "outline.png",
    ]);
    expect(stdout).not.toContain("warning");
  });
});
