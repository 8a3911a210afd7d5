// A project's own manifest.json and language files are checked against Microsoft's schemas. The package
// that publishes them is 20 MB installed, so the build takes the few that we need, without their prose.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.js";

const SOURCE = join(ROOT, "node_modules/@microsoft/app-manifest/build/json-schemas/teams");
const KINDS = { app: "MicrosoftTeams.schema.json", language: "MicrosoftTeams.Localization.schema.json" };
const OLDEST_MINOR = 19;

/** Our validator reads patterns in Unicode mode, where a `]` that closes nothing must be escaped. */
function legalize(pattern) {
  const escaped = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\]/g, (token) => (token === "]" ? "\\]" : token));
  // This throws if anything else is illegal, so that the build fails and not a user's compile.
  new RegExp(escaped, "u");
  return escaped;
}

function trim(key, value) {
  if (typeof value === "string" && (key === "description" || key === "$comment")) return undefined;
  if (typeof value === "string" && key === "pattern") return legalize(value);
  // This rule looks for keys in brackets, which no language file has.
  if (key === "localizationKeys") return { type: "object", additionalProperties: { type: "string" } };
  if (key !== "patternProperties") return value;
  return Object.fromEntries(Object.entries(value).map(([pattern, schema]) => [legalize(pattern), schema]));
}

/** The check leaves out the members that a manifest lacks, so no member may refer into another. */
function inlineCrossReferences(schema) {
  const resolve = ({ $ref }) =>
    $ref
      .split("/")
      .slice(1)
      .reduce((part, key) => part[key], schema);
  return JSON.parse(
    JSON.stringify(schema, (_, value) =>
      value?.$ref?.startsWith?.("#/properties/") ? resolve(value) : value,
    ),
  );
}

export function copySchemas(target) {
  const versions = readdirSync(SOURCE).filter(
    (v) => v === "vDevPreview" || Number(v.split(".")[1]) >= OLDEST_MINOR,
  );
  for (const version of versions) {
    for (const [kind, file] of Object.entries(KINDS)) {
      const schema = JSON.parse(readFileSync(join(SOURCE, version, file), "utf8").trimStart());
      writeFileSync(
        join(target, `${kind}-${version.toLowerCase()}.json`),
        JSON.stringify(inlineCrossReferences(schema), trim),
      );
    }
  }
  const license = readFileSync(join(ROOT, "LICENSE"), "utf8").replace(
    /^Copyright.*$/m,
    "Copyright (c) Microsoft Corporation",
  );
  writeFileSync(
    join(target, "LICENSE"),
    `These schemas come from the npm package @microsoft/app-manifest.\n\n${license}`,
  );
}
