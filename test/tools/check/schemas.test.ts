// Spoils each member of the scenarios' manifests in several ways, and holds the verdict of `check` against Ajv's.
// With MANIFEST_SCHEMAS set to a copy of Microsoft's schema repository, Ajv reads those and not the npm package's.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dereference } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { versionsOf } from "../../../dist/src/platform/versions.js";
import { inBatches } from "../../support/budget.js";
import { createProject, readFolder } from "../../support/compile.js";
import { findingsAt } from "../../support/json-package.js";
import { validatorOf } from "../../support/schemas.js";
import { ROOT } from "../../support/workspace.js";

const KINDS = {
  app: {
    key: "manifestVersion",
    shared: (v) => `app/v${v}.json`,
    own: (v) => `teams/v${v.replace("dev", "Dev")}/MicrosoftTeams.schema.json`,
  },
  agent: {
    key: "version",
    shared: (v) => `declarative-agent/${v}.json`,
    own: (v) => `copilot/declarative-agent/${v}/schema.json`,
  },
  plugin: {
    key: "schema_version",
    shared: (v) => `plugin/${v}.json`,
    own: (v) => `copilot/plugin/${v}/schema.json`,
  },
};

function readShared(path) {
  const { $schema, ...schema } = JSON.parse(readFileSync(path, "utf8").trimStart());
  return schema;
}

function isValid(kind, version, json) {
  const { shared, own } = KINDS[kind];
  const folder = process.env.MANIFEST_SCHEMAS;
  const path = folder && join(folder, shared(version));
  // The newest versions have no file there.
  return (path && existsSync(path) ? validatorOf(path, readShared) : validatorOf(own(version)))(json);
}

/** `undefined` removes the member. */
function spoiled(value) {
  if (typeof value === "string") return [undefined, 7, "", "two words", "x".repeat(9000)];
  if (Array.isArray(value)) return [undefined, {}, [], [null], Array(30).fill(value[0])];
  return typeof value === "object" ? [undefined, null, {}, { ...value, unheard_of: 1 }] : [undefined, "7"];
}

/** The path of each member, but not within a card or a tool's schema, of which the manifests' schemas say nothing. */
function membersOf(value, path = []) {
  if (
    typeof value !== "object" ||
    value === null ||
    /^(static_template|inputSchema|outputSchema)$/.test(path.at(-1))
  )
    return [];
  return Object.entries(value).flatMap(([key, member]) => [
    [...path, key],
    ...membersOf(member, [...path, key]),
  ]);
}

function withMember(json, [key, ...rest], value) {
  const member = rest.length > 0 ? withMember(json[key], rest, value) : value;
  return Array.isArray(json)
    ? json.with(key, member).filter((each) => each !== undefined)
    : { ...json, [key]: member };
}

const SCENARIOS = join(ROOT, "test/scenarios");
const ICONS = readFolder(join(ROOT, "dist/icons"));
const FILES = {
  app: /^manifest\.json$/,
  agent: /^declarativeAgent\.json$/,
  plugin: /^[^/]*-apiplugin\.json$/,
};
const seen = new Set();

const manifests = readdirSync(SCENARIOS).flatMap((name) => {
  const files = readFolder(join(SCENARIOS, name, "expected"));
  return Object.keys(files["manifest.json"] ? files : {}).flatMap((path) => {
    const kind = Object.keys(FILES).find((each) => FILES[each].test(path));
    if (!kind) return [];
    // Placeholders would put some values beyond Ajv's judgement.
    const json = JSON.parse(
      String(files[path]).replace(/\$\{\{\w+\}\}/g, "3f2b8c1e-5d4a-4c6b-9e7f-0a1b2c3d4e5f"),
    );
    const { key } = KINDS[kind];
    const members = membersOf(json).filter((member) => {
      const general = [kind, ...member].join(".").replace(/\.\d+/g, "");
      // Only the npm package, which the Agents Toolkit validates with, lists the one endpoint that there is.
      return member[0] !== key && member.at(-1) !== "local_endpoint" && seen.size < seen.add(general).size;
    });
    const changes = [
      ...versionsOf(kind).flatMap((version) => (version === "devPreview" ? [] : [[[key], version]])),
      ...members.flatMap((member) =>
        spoiled(member.reduce((part, step) => part[step], json)).map((value) => [member, value]),
      ),
    ];
    return inBatches(changes, 100).map((batch, index) => ({
      name,
      path,
      kind,
      json,
      files,
      changes: batch,
      part: index + 1,
    }));
  });
});

test.each(manifests)("$name: $path, part $part", async ({ path, kind, json, files, changes }) => {
  const root = createProject({ ...files, ...ICONS });
  const errorsNow = async () => (await findingsAt(root)).filter(({ severity }) => severity === "error");
  const before = (await errorsNow()).map(({ message }) => message);
  const disagreements = [];
  for (const [member, value] of changes) {
    const text = JSON.stringify(withMember(json, member, value), undefined, 2);
    writeFileSync(join(root, path), text);
    const changed = JSON.parse(text);
    const errors = (await errorsNow()).filter(({ message }) => !before.includes(message));
    const label = `${member.join(".")} = ${JSON.stringify(value)?.slice(0, 40)}`;
    const bySchema = errors.find(({ code }) => /^invalid-(app-)?manifest$/.test(code));
    if (isValid(kind, changed[KINDS[kind].key], changed)) {
      if (bySchema) disagreements.push(`${label} is valid, but: ${bySchema.message}`);
    } else if (errors.length === 0) disagreements.push(`${label} is invalid, and passes`);
  }
  expect(disagreements).toEqual([]);
});

test.each(readdirSync(join(ROOT, "dist/schemas")).filter((name) => name.endsWith(".json")))(
  "our validator can follow each reference of %s",
  (name) => {
    const lookup = dereference(JSON.parse(readFileSync(join(ROOT, "dist/schemas", name), "utf8")));
    const targets = Object.values(lookup).flatMap((part) => part.__absolute_ref__ ?? []);
    expect(targets.filter((target) => lookup[target] === undefined)).toEqual([]);
  },
);
