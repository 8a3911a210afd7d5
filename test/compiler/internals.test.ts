// Each file of src/read/compiler/ leans on something that TypeSpec does not promise. Its test, which has its name,
// fails when that changes.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { can, compileVersioned, LOGIN } from "../permissions/support.js";
import {
  AGENT,
  compileProject,
  compileSource,
  createProject,
  SERVICE,
  withOperations,
} from "../support/compile.js";
import { namesIn, toolsOf, WITH_VERSIONS } from "../support/grants.js";
import { ROOT } from "../support/workspace.js";

const ALIAS = "@microsoft/typespec-m365-copilot";
const SERVER = '@remoteMcpServer("https://example.com")';

const compileAliased = (config) =>
  compileProject(
    createProject({
      "main.tsp": `import "${ALIAS}"; using TypeSpec.M365.Copilot.Agents; ${AGENT} namespace Desk {}`,
      "tspconfig.yaml": { emit: [ALIAS], ...config },
    }),
  );

const TESTS = {
  async "as-call"() {
    const result = await compileSource(`${SERVER} namespace Rooms { /** Sets. */ op set(
      @visibility(Lifecycle.Update) a: string, @visibility(Lifecycle.Read) b: string, @header c: string): void; }`);
    expect(namesIn(toolsOf(result.json("rooms-apiplugin.json")).set.inputSchema)).toEqual(["a", "c"]);
  },

  async "endless-lists"() {
    const result = await compileSource(withOperations("model A is A[]; /** Adds. */ op add(list: A): void;"));
    expect(result.errors).toMatchObject([{ code: "schema-too-deep" }]);
  },

  async "load-openapi3"() {
    const folder = createRequire(import.meta.url)
      .resolve("@typespec/openapi3")
      .replace(/[^\\/]*$/, "");
    const quick = await import(pathToFileURL(join(folder, "openapi.js")).href);
    expect(quick.getOpenAPI3).toBeTypeOf("function");
  },

  async "openapi-scopes"() {
    const { program } = await compileVersioned(
      `${LOGIN} ${can({ old: "@removed(Api.V.v2)", read: "@added(Api.V.v2)" })}
      @service @versioned(V) @useAuth(OAuth2Auth<[Login]>) namespace Api {
        enum V { v1, v2 } @permission(Can.old) @permission(Can.read) op list(): string; }`,
      { emit: ["@typespec/openapi3"], dryRun: true },
    );
    const { getOpenAPI3 } = await import("@typespec/openapi3");
    const [{ versions }] = await getOpenAPI3(program);
    expect(versions.map(({ document }) => document.paths["/"].get.security)).toEqual([
      [{ OAuth2Auth: ["old"] }],
      [{ OAuth2Auth: ["read"] }],
    ]);
  },

  async "other-emitters"() {
    const source = `${AGENT} @service namespace Desk { op mail is AgentCapabilities.Email; ${SERVER} namespace Rooms { /** Finds. */ op find(): void; } }`;
    const { program, errors } = await compileSource(source);
    const { getOpenAPI3 } = await import("@typespec/openapi3");
    expect(errors).toEqual([]);
    expect((await getOpenAPI3(program))[0].document.paths).toEqual({});
  },

  async "output-folder"() {
    const options = { [ALIAS]: { "emitter-output-dir": "{project-root}/built" } };
    const { program, root } = await compileAliased({ options });
    expect(program.emitters.map(({ emitterOutputDir }) => join(emitterOutputDir))).toEqual([
      join(root, "built"),
    ]);
  },

  async "rule-sets"() {
    const { codes } = await compileAliased({ linter: { extends: [`${ALIAS}/store`] } });
    expect(codes).toContain(`${ALIAS}/store-no-action`);
  },

  async "shared-names"() {
    const result = await compileSource(`${WITH_VERSIONS} using Rest; ${AGENT} namespace Desk {
      ${SERVICE} namespace Loans { /** Renews. */ @autoRoute @action("extend") op renew(): void; } }`);
    expect(Object.keys(result.yaml("loans-openapi.yml").paths)).toEqual(["/extend"]);
  },

  async snapshot() {
    const result =
      await compileSource(`${WITH_VERSIONS} @versioned(V) ${SERVER} namespace Rooms { enum V { v1, v2 }
      /** Finds. */ @renamedFrom(V.v2, "seek") op find(@renamedFrom(V.v2, "old") q: string, @added(V.v2) floor: int32): void; }
      ${AGENT} @useDependency(Rooms.V.v1) @useAction(Rooms) namespace Desk {}`);
    expect(namesIn(toolsOf(result.json("rooms-apiplugin.json")).seek.inputSchema)).toEqual(["old"]);
  },

  async tolerance() {
    const { codes } = await compileSource(`${AGENT} @service @actions @server("\\\${{HOST}}") namespace Desk {
      /** Lists. */ @route("/\\\${{BASE}}/a") op list(): void; /** Gets. */ @route("/{id}") op get(): void; }`);
    // Only the parameter that is really missing.
    expect(codes).toEqual(["@typespec/http/missing-uri-param"]);
  },
};

test.each(Object.entries(TESTS))("%s", (_, run) => run());

test("each file has a test", () => {
  const names = readdirSync(join(ROOT, "src/read/compiler")).map((file) => file.replace(/\.ts$/, ""));
  const isTested = (name) => name in TESTS || existsSync(join(ROOT, `test/compiler/${name}.test.ts`));
  expect(names.filter((name) => !isTested(name))).toEqual([]);
});
