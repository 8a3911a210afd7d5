import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPermissions } from "../../dist/src/permissions/index.js";
import { compileProject, compileSource, createProject } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";
import { can, compilePermissions, draftSchemaErrors, scheme } from "./support.js";

const CAN = `@permissions enum Can { ${scheme()} ${scheme("Application")} read }`;
const WORK = "{ schemes: [Scheme.DelegatedWork] }";

async function grantsOf(source) {
  const result = await compilePermissions(source);
  expect(result.diagnostics).toEqual([]);
  const { permissions } = readPermissions(result.text("permissions.json"));
  const grants = [...permissions.values()].flatMap((permission) => permission.grants);
  return grants
    .map(({ permission, scheme, method, path }) => `${permission} ${scheme} ${method} ${path}`)
    .sort();
}

test("the examples of the manual and the reference compile cleanly", async () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const [, manual] = /```tsp\n(.*?)```/s.exec(read("docs/permissions.md"));
  const [, reference] = /```typespec\n(.*?)```/s.exec(read("lib/permissions.tsp").replace(/^ *\* ?/gm, ""));
  expect((await compileSource(manual)).diagnostics).toEqual([]);
  expect((await compilePermissions(reference)).diagnostics).toEqual([]);
});

test("the manual's example of only has the effects that its comments name", async () => {
  const [, example] = /```tsp\n(@permission\(Can.read\)\ninterface.*?)```/s.exec(
    readFileSync(join(ROOT, "docs/permissions.md"), "utf8"),
  );
  const grants = await grantsOf(
    `${can({ read: "", write: "" })} @service namespace Api { model Loan {} ${example} }`,
  );
  expect(grants).toEqual(["read DelegatedWork GET /", "write DelegatedWork DELETE /{id}"]);
});

test("the draft scenario's files fit our schemas, which refuse Graph's", async () => {
  const [draft, graph] = await Promise.all(
    ["draft", "graph"].map((format) =>
      compileProject(createProject(join(ROOT, `test/scenarios/permissions-${format}`))),
    ),
  );
  expect(draftSchemaErrors(draft.json("permissions.json"), draft.json("provisioningInfo.json"))).toEqual([]);
  expect(draftSchemaErrors(graph.json("permissions.json"), graph.json("provisioningInfo.json"))).toHaveLength(
    2,
  );
});

test("for one permission the nearest target counts", async () => {
  const source = `${CAN} @service @permission(Can.read) namespace Api {
    @route("/outer") op outer(): void;
    @route("/inner") @permission(Can.read, ${WORK}) interface Inner {
      plain(): void;
      @post @permission(Can.read, { schemes: [Scheme.Application] }) own(): void;
    }
  }`;
  expect(await grantsOf(source)).toEqual([
    "read Application GET /outer",
    "read Application POST /inner",
    "read DelegatedWork GET /inner",
    "read DelegatedWork GET /outer",
  ]);
});

test("a signature's grants are copied, and yield to the operation's own", async () => {
  const source = `${CAN} @permission(Can.read, ${WORK}) op Reader<T>(): T;
    @service namespace Api {
      @route("/a") @permissionPath("/stated") op a is Reader<string>;
      @route("/b") @permission(Can.read, { schemes: [Scheme.Application] }) op b is Reader<string>;
      @route("/c") op c is a;
    }`;
  expect(await grantsOf(source)).toEqual([
    "read Application GET /b",
    "read DelegatedWork GET /c",
    "read DelegatedWork GET /stated",
  ]);
});

test("paths lose their query, and keep their placeholders", async () => {
  const source = `${CAN} @service @permission(Can.read, ${WORK}) namespace Api {
    @route("/a/{+rest}{?top}") op a(rest: string, top?: int32): void;
    @route("/b/\\\${{SITE}}") op b(): void;
    @route("/c") op c(): void;
    @@permissionPath(c, "/c/{any}");
  }`;
  const paths = (await grantsOf(source)).map((grant) => grant.split(" ")[3]);
  expect(paths).toEqual(["/a/{rest}", "/b/${{SITE}}", "/c/{any}"]);
});

test("a spread permission is the same permission, and a public operation needs none", async () => {
  const source = `${CAN} @permissions enum More { ...Can } @service namespace Api {
    @permission(More.read, ${WORK}) op a(): void;
    @post @useAuth(NoAuth) op health(): void;
  }`;
  expect(await grantsOf(source)).toEqual(["read DelegatedWork GET /"]);
});

test("names that objects inherit stay names", async () => {
  const source = `@permissions enum Can { ${scheme()} a: "__proto__" } @permission(Can.a) @route("constructor") op a(): void;`;
  expect(await grantsOf(source)).toEqual(["__proto__ DelegatedWork GET /constructor"]);
});

test("two permissions that require each other are one least privileged way", async () => {
  const source = `@permissions enum Can { ${scheme()} a, ${scheme()} b }
    @permission(Can.a, { least: true, alsoRequires: Can.b })
    @permission(Can.b, { least: true, alsoRequires: Can.a }) op a(): void;`;
  expect(await grantsOf(source)).toHaveLength(2);
});

const on = (grant) => `@permission(Can.read, ${grant}) op a(): void;`;

test.each([
  [CAN + on("{ schemes: [] }"), "scheme-not-declared", "schemes"],
  [CAN + on("{ least: boolean }"), "unknown-grant-option", "least"],
  [CAN + on("{ alsoRequires: [] }"), "invalid-also-requires", "alsoRequires"],
  [
    `${CAN} union Loop { Can.read, Loop } ${on("{ alsoRequires: Loop }")}`,
    "invalid-also-requires",
    "alsoRequires",
  ],
  [CAN + on("{ alsoRequires: Scheme.Application }"), "not-a-permission", "alsoRequires"],
  [
    `${CAN} @permissions enum B { ${scheme()} b } ${on("{ alsoRequires: B.b }")}`,
    "invalid-also-requires",
    "alsoRequires",
  ],
  [`@permissions enum Can { read } ${on("{}")}`, "scheme-not-declared", "Can.read"],
  [`@permissions enum Can { ${scheme()} read: "two words" } ${on("{}")}`, "not-a-permission", "read"],
  [
    `@permissions enum Can { ${scheme()} ${scheme()} read } ${on("{}")}`,
    "duplicate-permission",
    "@permissionScheme",
  ],
  [`enum Plain { ${scheme()} read }`, "misplaced-decorator", "@permissionScheme"],
  [
    `${CAN} ${on("{}")} @permission(Can.read) interface Empty {}`,
    "misplaced-decorator",
    "@permission(Can.read)",
  ],
])("a mistake gets one diagnostic, on its place (%#)", async (source, code, text) => {
  const { diagnostics, files } = await compilePermissions(source);
  expect(diagnostics).toMatchObject([{ code, text: expect.stringContaining(text) }]);
  expect(files).toEqual({});
});

const deployed = (facts) => `@provisioning(Scheme.DelegatedWork, #{ environments: #["public"], ${facts} })`;

test.each([
  [
    "draft",
    `@permissionInfo(#{ authorizationType: "RSC", documentationWebUrl: "https://example.com" })
     ${scheme("DelegatedWork", "privilegeLevel: 1, isPreauthorizationOnly: true")} ${scheme("Application", "privilegeLevel: 4")}
     ${deployed('resourceAppId: "a", supportsMSA: true')}
     @provisioning(Scheme.Application, #{ environments: #["public"], resourceAppId: "b" })
     @provisioning(Scheme.Application, #{ environments: #[] })`,
    ['"RSC"', '"https://example.com"', "true", "true", "1", '"b"', "#[]"],
  ],
  [
    "graph",
    `@permissionInfo(#{ requiredEnvironments: #["public"], privilegeLevel: "low" })
     ${scheme("DelegatedWork", "privilegeLevel: 4")} @permissionScheme(Own.key, #{ userDisplayName: "N", userDescription: "T", privilegeLevel: 4 })
     ${deployed('versions: #["v2"], isPresent: false')} ${deployed("isHidden: true")}`,
    [
      '#["public"]',
      '#["v2"]',
      "false",
      '"low"',
      expect.stringContaining('"N"'),
      expect.stringContaining("isHidden: true"),
    ],
  ],
])("all that the %s format cannot hold is reported", async (format, decorators, texts) => {
  const source = `enum Own { key } @permissions enum Can { ${decorators} read } ${on("{}")}`;
  const { diagnostics } = await compilePermissions(source, { options: { "permissions-format": format } });
  expect(diagnostics).toMatchObject(texts.map((text) => ({ code: "permission-format-loss", text })));
});

test("in Graph's format a hidden permission gets an entry although it is deployed nowhere", async () => {
  const source = `@permissions(#{ isHidden: true }) enum Can { ${scheme()} read } ${on("{}")}`;
  const result = await compilePermissions(source, { options: { "permissions-format": "graph" } });
  expect(result.json("provisioningInfo.json").permissionDeployments).toEqual({
    read: [{ scheme: "DelegatedWork", environment: "", isHidden: true, isEnabled: true, resourceAppId: "" }],
  });
});
