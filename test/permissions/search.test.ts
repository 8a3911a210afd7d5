// The search and the grouping, held against brute force on small random catalogs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { findHidden } from "../../dist/src/model/property-lists.js";
import { Catalog } from "../../dist/src/permissions/catalog.js";
import { leastPrivilege, readPermissions } from "../../dist/src/permissions/index.js";
import { Ranking } from "../../dist/src/permissions/ranking.js";
import { findLeastPrivilege } from "../../dist/src/permissions/search.js";
import { writeDraft } from "../../dist/src/permissions/write-draft.js";
import { writeGraph } from "../../dist/src/permissions/write-graph.js";
import { catalogOf, draftSchemaErrors } from "./support.js";

const NAMES = ["A", "B", "C", "D", "E"];
const REQUESTS = ["GET /a", "POST /a", "GET /b", "POST /b", "GET /c"];

const subsetsOf = (items) =>
  items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);

const grant = fc.record({
  request: fc.constantFrom(...REQUESTS),
  marked: fc.boolean(),
  companions: fc.oneof(fc.constant([]), fc.constant([]), fc.subarray(NAMES, { maxLength: 2 })),
});
const permission = fc.record({
  level: fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined }),
  authorizationType: fc.constantFrom("oAuth2", "oAuth2", "oAuth2", "RSC"),
  grants: fc.uniqueArray(grant, { selector: ({ request }) => request }),
});
const world = fc.record(Object.fromEntries(NAMES.map((name) => [name, permission])));

function toDocument(permissions) {
  const write = ({ request, marked, companions }) =>
    [request, ...(marked ? ["*"] : []), ...(companions.length > 0 ? [`+${companions}`] : [])].join(" ");
  const entries = NAMES.map((name) => [
    name,
    { ...permissions[name], grants: permissions[name].grants.map(write) },
  ]);
  return readPermissions(catalogOf(Object.fromEntries(entries)));
}

/** Every way to make a request, each with the documented ranking as one text that sorts. */
function rankedOptions(permissions, request) {
  const reach = (name) => permissions[name].grants.map((each) => each.request);
  const options = NAMES.flatMap((name) => {
    const { marked, companions } = permissions[name].grants.find((each) => each.request === request) ?? {};
    const ways = companions?.length === 0 ? [name] : (companions ?? []);
    return ways.map((companion) => {
      const names = [...new Set([name, companion])].sort();
      const rank = [
        Number(names.some((each) => permissions[each].authorizationType === "RSC")),
        Number(!marked),
        marked ? reach(name).filter((other) => other.at(-1) === request.at(-1)).length : 0,
        names
          .map((each) => permissions[each].level ?? 3)
          .sort()
          .reverse()
          .join("")
          .padEnd(2, "0"),
        new Set(names.flatMap(reach)).size,
        names.join(""),
      ];
      return { names, rank: rank.join("") };
    });
  });
  return options.sort((a, b) => (a.rank < b.rank ? -1 : 1));
}

test("the answer is one of the minimal covers among the requests' best options, in any order", () => {
  const property = fc.property(world, fc.shuffledSubarray(REQUESTS), (permissions, asked) => {
    const requests = asked.filter((request) => rankedOptions(permissions, request).length > 0);
    const options = requests.map((request) => rankedOptions(permissions, request));
    const covers = (held) =>
      options.every((ways) => ways.some(({ names }) => names.every((n) => held.includes(n))));
    const best = NAMES.filter((name) => options.some(([first]) => first.names.includes(name)));
    const minimal = subsetsOf(best).filter(
      (held) => covers(held) && subsetsOf(held).every((less) => less.length === held.length || !covers(less)),
    );

    const search = (list) =>
      leastPrivilege(
        toDocument(permissions),
        list.map((each) => ({ method: each.split(" ")[0], path: each.split(" ")[1] })),
      ).map(({ name }) => name);
    expect(minimal).toContainEqual(search(requests));
    expect(search(requests.toReversed())).toEqual(search(requests));
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

const flawed = fc.record({
  level: fc.integer({ min: 1, max: 3 }),
  implicit: fc.constantFrom(true, false, false, false, false),
  isDeprecated: fc.constantFrom(true, false, false),
  state: fc.constantFrom("live", "live", "live", "removed", "not present", "other version", "hidden"),
  grants: fc.uniqueArray(
    fc.record({
      request: fc.constantFrom(...REQUESTS),
      least: fc.boolean(),
      companion: fc.constantFrom(undefined, undefined, undefined, ...NAMES),
      hides: fc.constantFrom(true, false, false),
    }),
    { selector: ({ request }) => request },
  ),
});

const DEPLOYED = {
  "not present": { isPresent: false },
  "other version": { versions: ["v1"] },
  hidden: { isHidden: true },
};

/** The search as a compile runs it, for an agent on v2 whose card shows "cost". */
function searchFlawed(permissions, requests) {
  const scheme = "DelegatedWork";
  const catalog = new Catalog(
    Object.entries(permissions).map(([name, { level, implicit, isDeprecated, state, grants }]) => ({
      name,
      info: { implicit },
      isDeprecated,
      isAbsent: state === "removed",
      schemes: new Map([[scheme, { privilegeLevel: level }]]),
      deployments: [{ scheme, environments: ["public"], ...DEPLOYED[state] }],
      grants: grants.map(({ request, least, companion, hides }) => {
        const [method, path] = request.split(" ");
        const excludedProperties = hides ? ["cost"] : undefined;
        return { permission: name, scheme, method, path, least, alsoRequires: companion, excludedProperties };
      }),
    })),
  );
  const ranking = new Ranking([catalog], scheme, "v2");
  const hiddenBy = findHidden({ semantics: { data_path: "$", properties: { title: "$.cost" } } });
  const needs = requests.map((each) =>
    ranking.toNeed(ranking.optionsFrom(catalog.grantsFor(...each.split(" ")), hiddenBy)),
  );
  return findLeastPrivilege(
    needs.filter(({ length }) => length > 0),
    ranking,
  );
}

test("the answer works: nothing removed, undeployed, implicit or superseded, and nothing shown is hidden", () => {
  const worlds = fc.record(Object.fromEntries(NAMES.map((name) => [name, flawed])));
  const seen = { unavailable: 0, implicit: 0, hiding: 0, superseded: 0 };
  const property = fc.property(worlds, fc.shuffledSubarray(REQUESTS, { minLength: 1 }), (all, requests) => {
    const exists = (name) => ["live", "hidden"].includes(all[name].state);
    const waysTo = (request) =>
      NAMES.flatMap((name) =>
        all[name].grants.flatMap(({ companion = name, hides, ...rest }) => {
          const asked = [...new Set([name, companion])].filter((each) => !all[each].implicit);
          const isOpen = asked.every((each) => all[each].state === "live");
          return rest.request === request && [name, companion].every(exists) ? { asked, hides, isOpen } : [];
        }),
      );
    const isLive = ({ asked }) => asked.every((name) => !all[name].isDeprecated);
    const methodsOf = ({ asked }) =>
      asked.flatMap((name) => all[name].grants.map(({ request }) => request[0]));
    const levelsOf = ({ asked }) =>
      asked
        .map((name) => all[name].level)
        .sort()
        .reverse()
        .join("");
    const isEqual = (live, old) =>
      live.isOpen &&
      isLive(live) &&
      live.hides <= old.hides &&
      levelsOf(live) <= levelsOf(old) &&
      methodsOf(live).every((method) => methodsOf(old).includes(method));
    const works = (held) =>
      requests.every((request) => {
        const ways = waysTo(request);
        const mustShow = ways.some(({ hides, isOpen }) => isOpen && !hides);
        const met = ways.filter(({ asked }) => asked.every((name) => held.includes(name)));
        return ways.length === 0 || met.some(({ hides }) => !mustShow || !hides);
      });

    const answer = searchFlawed(all, requests);
    expect(works(answer)).toBe(true);
    expect(searchFlawed(all, requests.toReversed())).toEqual(answer);
    for (const name of answer) {
      expect(exists(name) && !all[name].implicit).toBe(true);
      const uses = requests.flatMap((request) =>
        waysTo(request).flatMap((way) => (way.asked.includes(name) ? { way, others: waysTo(request) } : [])),
      );
      if (all[name].isDeprecated)
        expect(uses.some(({ way, others }) => !others.some((other) => isEqual(other, way)))).toBe(true);
    }
    // With no hidden permission in play, the reference above is all that the search knows.
    if (NAMES.every((name) => all[name].state !== "hidden"))
      for (const name of answer) expect(works(answer.filter((other) => other !== name))).toBe(false);

    const ways = requests.map(waysTo);
    seen.unavailable += NAMES.some((name) => !exists(name) && all[name].grants.length > 0);
    seen.implicit += ways.flat().some(({ asked }) => asked.length === 0);
    seen.hiding += ways.some((each) => each.some(({ hides }) => hides) && each.some(({ hides }) => !hides));
    seen.superseded += ways.some((each) =>
      each.some((old) => !isLive(old) && each.some((it) => isEqual(it, old))),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
});

const SCHEMES = ["Application", "DelegatedWork"];
const toPermission = (grants) => ({
  name: "P",
  info: {},
  schemes: new Map(SCHEMES.map((key) => [key, {}])),
  grants: grants.map((each) => ({ permission: "P", scheme: "Application", least: false, ...each })),
  deployments: [],
});

test.each([
  ["draft", writeDraft],
  ["graph", writeGraph],
])("the %s format gives back each grant once, whatever their order", (format, write) => {
  const key = ({ scheme, method, path, alsoRequires, excludedProperties }) =>
    JSON.stringify([scheme, method, path, alsoRequires, excludedProperties]);
  const grants = fc.uniqueArray(
    fc.record({
      scheme: fc.constantFrom(...SCHEMES),
      method: fc.constantFrom("GET", "POST", "PUT"),
      path: fc.constantFrom("/a", "/b", "/c"),
      least: fc.boolean(),
      alsoRequires: fc.constantFrom(
        undefined,
        undefined,
        undefined,
        { any: ["A", "B"] },
        { all: ["A", "B"] },
      ),
      excludedProperties: fc.constantFrom(undefined, undefined, undefined, ["cost"]),
    }),
    { selector: key, maxLength: 30, size: "max" },
  );
  const facts = (list) => list.map((each) => key(each) + each.least).sort();
  const property = fc.property(grants, (written) => {
    const text = JSON.stringify(write([toPermission(written)]).permissions);
    expect(facts(readPermissions(text).permissions.get("P").grants)).toEqual(facts(written));
    expect(JSON.stringify(write([toPermission(written.toReversed())]).permissions)).toBe(text);
    if (format === "draft") expect(draftSchemaErrors(JSON.parse(text))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("no fewer path sets would do, for any paths over three methods", () => {
  const rows = subsetsOf(["GET", "POST", "PUT"]).slice(1);
  const isMadeOf = (row, family) =>
    subsetsOf(family).some((some) => String(some.flat().sort()) === String(row));
  for (const paths of subsetsOf(rows)) {
    const enough = subsetsOf(rows).filter((family) => paths.every((row) => isMadeOf(row, family)));
    const grants = paths.flatMap((row, index) => row.map((method) => ({ method, path: `/${index}` })));
    const { pathSets } = writeDraft([toPermission(grants)]).permissions.permissions.P;
    expect(pathSets.length, JSON.stringify(paths)).toBe(Math.min(...enough.map(({ length }) => length)));
  }
});
