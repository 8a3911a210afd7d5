// An agent asks for what works, and is told where that is more.
import { describe, expect, test } from "vitest";
import { AGENT } from "../support/compile.js";
import { can, catalogOf, compileVersioned, LOGIN, scheme, scopesOf } from "./support.js";

const deployed = (more, key = "DelegatedWork") =>
  `@provisioning(Scheme.${key}, #{ environments: #["public"], ${more} })`;
const CAR = `model Part { label: string; cost: decimal }
  model Car { name: string; gps: string; driver: { name: string; phone: string }; parts: Part[] }`;

/** `narrow` is marked for `list`, and `wide` also opens `other`. */
function compileWith({
  narrow = "",
  grant = "",
  other = "@delete",
  reference = "",
  also = "",
  scopes = "",
  version = "v2",
  returns = "Car[]",
  files,
}) {
  return compileVersioned(
    `${LOGIN} ${can({ narrow, wide: "" })}
    @service @server("https://example.com") @versioned(V) @useAuth(OAuth2Auth<[Login], [${scopes}]>) namespace Api {
      enum V { v1, v2 } ${CAR}
      #suppress "deprecated" "It is still taken."
      @doc("Lists.") @permission(Can.narrow, { least: true, ${grant} }) @permission(Can.wide) op list(): ${returns};
      @doc("Other.") @permission(Can.wide) @route("/other") ${other} op other(): string;
    }
    ${AGENT} @useDependency(Api.V.${version}) namespace Desk { ${reference} op list is Api.list; ${also} }`,
    { files },
  );
}

async function expectAsked(settings, flow, ...warnings) {
  const result = await compileWith(settings);
  const own = result.diagnostics.filter(({ code }) => code !== "deprecated");
  expect(own.map(({ code, message }) => `${code}: ${message}`)).toEqual(
    warnings.map((text) => expect.stringMatching(text)),
  );
  expect(scopesOf(result).flow).toEqual(flow);
}

const DEPRECATED = '#deprecated "Use another."\n';

test.each([
  ["removed", { narrow: "@removed(Api.V.v2)" }, "not part of the API in version v2"],
  ["not yet added", { narrow: "@added(Api.V.v2)", version: "v1" }, "not part of the API in version v1"],
  ["not present", { narrow: deployed("isPresent: false") }, "not deployed"],
  ["deployed for another version", { narrow: deployed('versions: #["v1"]') }, "not deployed in version v2"],
  [
    "deployed for another scheme",
    { narrow: `${scheme("Application")} ${deployed("", "Application")}` },
    "not deployed for DelegatedWork",
  ],
  ["disabled", { narrow: deployed("isEnabled: false") }, "disabled"],
  [
    "hidden in this version",
    { narrow: `${deployed('versions: #["v1"]')} ${deployed('versions: #["v2"], isHidden: true')}` },
    "hidden",
  ],
  ["deprecated beside a reader", { narrow: DEPRECATED, other: "@get" }, "deprecated"],
])("a permission that is %s is passed over, with the reason", (_, settings, reason) =>
  expectAsked(settings, ["wide"], `^scope-widened: .*"wide".*"narrow" is ${reason}`),
);

test.each([
  [
    "is there in the agent's version",
    { narrow: `@removed(Api.V.v2) ${deployed('versions: #["v1"]')}`, version: "v1" },
  ],
  ["is deployed for a version that is a placeholder", { narrow: deployed('versions: #["\\${{V}}"]') }],
  ["is deprecated beside a writer only", { narrow: DEPRECATED }],
  ["hides what nothing shows", { grant: "exclude: [Car.gps]" }],
])("a permission that %s is picked", (_, settings) => expectAsked(settings, ["narrow"]));

test.each([
  ["another function needs it anyway", { also: "op other is Api.other;" }],
  ["the reference chooses it", { reference: "@permission(Can.wide)" }],
])("nothing is said of the wider one where %s", (_, settings) =>
  expectAsked({ narrow: deployed("isPresent: false"), ...settings }, ["wide"]),
);

test("a permission that is not deployed is not asked for even where nothing else will do", () =>
  expectAsked(
    { narrow: deployed("isPresent: false"), reference: "@permission(Can.narrow)" },
    [],
    "^scope-not-requestable: .*would be refused",
  ));

describe("what is shown", () => {
  const semantics = (members) => `@responseSemantics(#{ ${members} })`;
  const withCard = (element) => ({
    reference: semantics('dataPath: "$", title: "$.name", card: "card.json"'),
    files: {
      "card.json": {
        type: "AdaptiveCard",
        version: "1.5",
        body: [{ type: "TextBlock", wrap: true, ...element }],
      },
    },
  });
  const cited = (path) => ({ reference: semantics(`title: "$.name", subtitle: "${path}", card: false`) });

  test.each([
    ["a citation in a page", { ...cited("$.gps"), returns: "{ value: Car[] }" }, "exclude: [Car.gps]", "gps"],
    ["a value within a hidden one", cited("$.driver.phone"), "exclude: [Car.driver]", "driver"],
    ["what a list leaves out", cited("$.gps"), "include: [Car.name]", "gps"],
    ["a binding", withCard({ text: "At ${toUpper(gps)}" }), "exclude: [Car.gps]", "gps"],
    ["a condition", withCard({ text: "Seen", $when: "${$root.gps != ''}" }), "exclude: [Car.gps]", "gps"],
    [
      "a repeated element",
      withCard({ $data: "${parts}", text: "${string(cost)}" }),
      "exclude: [Part.cost]",
      "parts.cost",
    ],
    [
      "an iterator",
      withCard({ text: "${join(select(parts, p, p.label), ', ')}" }),
      "exclude: [Part.label]",
      "parts.label",
    ],
    ["getProperty", withCard({ text: "${getProperty($root, 'gps')}" }), "exclude: [Car.gps]", "gps"],
    ["a generated card", { reference: semantics("") }, "exclude: [Car.gps]", "gps"],
  ])("counts in %s", (_, settings, grant, name) =>
    expectAsked({ ...settings, grant }, ["wide"], `^scope-widened: .*hides "${name}",`),
  );

  test.each([
    ["a namesake", cited("$.gps"), "exclude: [Car.driver::type.name]"],
    ["a sibling", withCard({ $data: "${parts}", text: "${label}" }), "exclude: [Part.cost]"],
    [
      "a list that has it all",
      withCard({ $data: "${parts}", text: "${label}" }),
      "include: [Car.name, Part.label]",
    ],
  ])("is not hidden by %s", (_, settings, grant) => expectAsked({ ...settings, grant }, ["narrow"]));

  test("is not hidden in silence by a scope that is listed", () =>
    expectAsked(
      { ...cited("$.gps"), grant: "exclude: [Car.gps]", scopes: '"narrow"' },
      ["narrow"],
      '^scope-hides-property: .*ask for "wide"',
    ));

  test("justifies a wider scope that is listed", () =>
    expectAsked({ ...cited("$.gps"), grant: "exclude: [Car.gps]", scopes: '"wide"' }, ["wide"]));

  test("counts against a catalog's lists, where the response has no type", async () => {
    const catalog = catalogOf({ basic: { grants: ["GET / *"] }, full: { grants: ["GET /"] } });
    catalog.permissions.basic.pathSets[0].excludedProperties = ["driver/phone"];
    const result = await compileVersioned(
      `${LOGIN} @service @server("https://example.com") @permissionCatalog("c.json") @useAuth(OAuth2Auth<[Login]>)
      namespace Api { @doc("Lists.") op list(): unknown; }
      ${AGENT} namespace Desk { ${semantics('dataPath: "$.value", title: "$.driver.phone", card: false')} op list is Api.list; }`,
      { files: { "c.json": catalog } },
    );
    expect([result.codes, scopesOf(result).flow]).toEqual([["scope-widened"], ["full"]]);
  });
});

test.each([
  ["deprecated", { narrow: DEPRECATED, other: "@get" }, ['^scope-mismatch: .*is deprecated, and "wide"']],
  [
    "removed",
    { narrow: "@removed(Api.V.v2)" },
    ['^scope-mismatch: .*Add "wide"', "^scope-not-requestable: .*not part of the API"],
  ],
  ["implicit", { narrow: "@permissionInfo(#{ implicit: true })" }, ["^scope-mismatch: .*it is implicit"]],
])("a listed scope that is %s stays, with a warning", (_, settings, warnings) =>
  expectAsked({ ...settings, scopes: '"narrow"' }, ["narrow"], ...warnings),
);

test.each([
  ["v2", ["wide"]],
  ["v1", ["narrow"]],
])("a catalog's versions count only if it knows the agent's (it has %s)", async (version, flow) => {
  const deployedIn = (name) => ({
    environments: { public: { versions: { [name]: { schemes: [{ DelegatedWork: { isPresent: true } }] } } } },
  });
  const files = {
    "c.json": catalogOf({ narrow: { grants: ["GET / *"] }, wide: { grants: ["GET /"] } }),
    "p.json": { permissions: { narrow: deployedIn("v1"), wide: deployedIn(version) } },
  };
  const result = await compileVersioned(
    `${LOGIN} @service @server("https://example.com") @versioned(V) @permissionCatalog("c.json", "p.json")
    @useAuth(OAuth2Auth<[Login]>) namespace Api { enum V { v1, v2 } @doc("Lists.") op list(): string; }
    ${AGENT} namespace Desk { op list is Api.list; }`,
    { files },
  );
  expect(scopesOf(result).flow).toEqual(flow);
});
