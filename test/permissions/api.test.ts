import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  leastPrivilege,
  permissionsFor,
  PermissionsFormatError,
  readPermissions,
  UncoveredRequestError,
} from "../../dist/src/permissions/index.js";
import {
  formatRequirement,
  parseRequirement,
  requirementKey,
} from "../../dist/src/permissions/requirement.js";
import { catalogOf, GRAPH } from "./support.js";

const toRequest = (text) => ({ method: text.split(" ")[0], path: text.split(" ")[1] });
const least = (document, requests, scheme) =>
  leastPrivilege(document, requests.map(toRequest), scheme).map(({ name }) => name);

// With GRAPH_PERMISSIONS set to the folder of Graph's own files, the examples run against those too.
const real = process.env.GRAPH_PERMISSIONS;
const catalogs = [
  ["a small catalog", GRAPH],
  ...(real ? [["Graph's catalog", readFileSync(join(real, "permissions.json"))]] : []),
];

describe.each(catalogs)("least privilege in %s", (_, source) => {
  const document = readPermissions(source);
  test.each([
    ["DelegatedWork", ["GET /me/messages", "POST /me/sendMail"], ["Mail.ReadBasic", "Mail.Send"]],
    ["DelegatedWork", ["GET /me/events", "POST /me/events"], ["Calendars.ReadWrite"]],
    ["DelegatedWork", ["GET /me/messages", "GET /me/messages/{id}"], ["Mail.Read"]],
    ["Application", ["GET /users", "GET /applications"], ["Application.Read.All", "User.ReadBasic.All"]],
    [
      "Application",
      ["POST /servicePrincipals/{id}/appRoleAssignments"],
      ["AppRoleAssignment.ReadWrite.All", "Application.Read.All"],
    ],
  ])("%s %j", (scheme, requests, expected) => {
    expect(least(document, requests, scheme)).toEqual(expected);
  });
});

test("says which requests rely on a permission, and what else would do", () => {
  const request = toRequest("GET /me/messages");
  expect(leastPrivilege(readPermissions(GRAPH), [request])).toEqual([
    {
      name: "Mail.ReadBasic",
      requiresAdminConsent: false,
      requests: [request],
      runnersUp: ["Mail.ReadWrite", "Mail.Read"],
    },
  ]);
});

test("a request that nothing allows is an error", () => {
  const search = () => least(readPermissions(GRAPH), ["GET /me/messages", "GET /users", "GET /nowhere"]);
  expect(search).toThrow(UncoveredRequestError);
  expect(search).toThrow("No permission of the scheme DelegatedWork allows GET /users, GET /nowhere.");
});

test.each([
  ["hidden", { isHidden: true }, "Wide"],
  ["disabled", { isEnabled: false }, "Wide"],
  ["without flags", {}, "Narrow"],
])("a marked permission that is %s", (_, flags, expected) => {
  const catalog = catalogOf({ Narrow: { grants: ["GET /a *"] }, Wide: { level: 5, grants: ["GET /a"] } });
  const provisioning = { permissionDeployments: { Narrow: [{ scheme: "DelegatedWork", ...flags }] } };
  expect(least(readPermissions(catalog, provisioning), ["GET /a"])).toEqual([expected]);
});

describe("matching", () => {
  const document = readPermissions(
    catalogOf({
      Item: { grants: ["GET /users/{id}", "DELETE /users/{id}", "GET /users/{id}/photo"] },
      Delta: { grants: ["GET /users/delta", "GET /users/delta/next"] },
      Upper: { grants: ["GET /Users/{user-id}/"] },
      View: { grants: ["GET /view(from={a},to={b})", "GET /root:/{id}:/content"] },
    }),
  );
  test.each([
    ["get /USERS/{other}/", ["Upper", "Item"]],
    ["GET users/7?$select=id#top", ["Upper", "Item"]],
    ["GET https://graph.microsoft.com/beta/users/delta", ["Delta"]],
    ["GET https://example.com/users/delta{?top}", ["Delta"]],
    ["GET /users/delta/photo", ["Item"]],
    ["DELETE /users/delta", ["Item"]],
    ["GET /users/{id}/next", []],
    ["GET /view(from=1,to=2)", ["View"]],
    ["GET /view(from=,to=2)", []],
    ["GET /root:/a.txt:/content", ["View"]],
    ["GET /users//photo", []],
  ])("%s", (request, expected) => {
    expect(permissionsFor(document, toRequest(request)).flatMap(({ permissions }) => permissions)).toEqual(
      expected,
    );
  });
});

test("reads the draft's older spellings", () => {
  const old = {
    ownerEmail: "a@example.com",
    isHidden: true,
    requiredEnvironments: ["public"],
    alsoRequires: "(A | B) & C",
    schemes: { Own: { consentDisplayName: "Name", consentDescription: "Text." } },
    pathSets: [
      {
        schemes: ["Own"],
        methods: ["GET,post"],
        includeProperties: ["id"],
        paths: { "/a": { leastPrivilegePath: ["Own"], excludedProperties: ["cost"] } },
      },
    ],
  };
  const { format, permissions } = readPermissions(`\uFEFF${JSON.stringify({ permissions: { Old: old } })}`);
  const { info, schemes, grants } = permissions.get("Old");
  expect(format).toBe("draft");
  expect(info).toEqual({
    ownerSecurityGroup: "a@example.com",
    isHidden: true,
    requiredEnvironments: ["public"],
  });
  expect(schemes.get("Own")).toEqual({ userDisplayName: "Name", userDescription: "Text." });
  const terms = {
    alsoRequires: { all: [{ any: ["A", "B"] }, "C"] },
    includedProperties: ["id"],
    excludedProperties: ["cost"],
  };
  expect(grants).toEqual(
    ["GET", "POST"].map((method) => ({
      permission: "Old",
      scheme: "Own",
      method,
      path: "/a",
      least: true,
      ...terms,
    })),
  );
});

test("a path set may spell its permission's scheme key in another case", () => {
  const pathSets = [
    { schemeKeys: [" delegatedwork"], methods: ["get"], paths: { "/a": "Least=DELEGATEDWORK" } },
  ];
  const document = readPermissions({ permissions: { P: { schemes: { DelegatedWork: {} }, pathSets } } });
  expect(permissionsFor(document, toRequest("GET /a"))).toEqual([{ permissions: ["P"], least: true }]);
});

const withPathSet = (pathSet) => ({
  permissions: { P: { schemes: {}, pathSets: [{ schemeKeys: [], methods: [], paths: {}, ...pathSet }] } },
});

test.each([
  ["{", "This is not valid JSON"],
  [[], "The file must be an object, not []."],
  [{}, 'The file lacks the member "permissions".'],
  [{ permissionDeployments: {} }, "This is a provisioningInfo.json."],
  [{ permissions: { P: {} } }, 'at permissions > P: "P" lacks the member "schemes".'],
  [{ permissions: { P: { schemes: { S: { privilegeLevel: 9 } } } } }, "must be one of 1, 2, 3, 4, 5, not 9."],
  [withPathSet({ methods: "GET" }), '"methods" must be an array of strings, not "GET".'],
  [withPathSet({ paths: { "/a": "most=A" } }), '"most=A" is neither least='],
  [withPathSet({ paths: { "/a": 1 } }), "must be an object or a string"],
  [withPathSet({ alsoRequires: "(A | B" }), '")" is expected at its end'],
  [withPathSet({ alsoRequires: "A B" }), '"&" or "|" is expected before "B"'],
  [withPathSet({ alsoRequires: "(".repeat(1e5) }), "nest more than 50 deep"],
  [withPathSet({ alsoRequires: Array(40).fill("(A | B)").join(" & ") }), "in over 1024 ways"],
])("refuses malformed input (%#)", (source, message) => {
  expect(() => readPermissions(source)).toThrow(PermissionsFormatError);
  expect(() => readPermissions(source)).toThrow(message);
});

test("any text is an expression that survives writing, or a SyntaxError", () => {
  const text = fc.string({ unit: fc.constantFrom("A", "B.c", " ", " & ", "|", "(", ")", ";", "(A|B)") });
  const property = fc.property(text, (each) => {
    let parsed;
    try {
      parsed = parseRequirement(each);
    } catch (error) {
      return error instanceof SyntaxError;
    }
    return !parsed || requirementKey(parseRequirement(formatRequirement(parsed))) === requirementKey(parsed);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test("a catalog with any value replaced is read whole, or refused with its cause", () => {
  const source = catalogOf({ P: { level: 1, grants: ["GET /a * +Q"], ownerInfo: {} } });
  const property = fc.property(fc.nat(14), fc.jsonValue({ maxDepth: 2 }), (position, junk) => {
    let count = 0;
    const text = JSON.stringify(source, (_, value) => (count++ === position ? junk : value));
    let document;
    try {
      document = readPermissions(text);
    } catch (error) {
      return error instanceof PermissionsFormatError;
    }
    return Array.isArray(permissionsFor(document, toRequest("GET /a")));
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});
