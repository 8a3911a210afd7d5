// What differs between the env files of two projects, which a comparison of unfilled packages would not show.
import { join } from "node:path";
import { unique } from "../../permissions/collections.js";
import { isSecretName, placeholdersIn } from "../../platform/tokens.js";
import { envFolderOf } from "../../source/env-files.js";
import { ifPossible } from "../../source/if-possible.js";
import { parseEnvLeniently } from "../../source/parse-env.js";
import { listFolder, readText } from "../../source/read-file.js";
import type { Label } from "./changes.js";
import { compareFacts, type Difference } from "./compare.js";
import { doubt, type Fact } from "./fact.js";

/** The values of each env file by its name, less the secrets. */
export type Environments = Map<string, Map<string, string>>;

/** The files of the environment `inUse` show in the package itself. */
export function readEnvironments(root: string, inUse: string | undefined): Environments {
  const folder = envFolderOf(root);
  const names = listFolder(folder).filter(
    (name) => /^\.env\./.test(name) && name.replace(/\.user$/, "") !== `.env.${inUse}`,
  );
  return new Map(
    names.map((name) => {
      const entries = ifPossible(() => parseEnvLeniently(readText(join(folder, name)))) ?? [];
      return [name, new Map(entries.filter(([key, value]) => value !== "" && !isSecretName(key)))];
    }),
  );
}

/** A changed value is growth where a placeholder in the reach takes it. Any other is for the reader to look into. */
export function compareEnvironments(
  before: Environments,
  after: Environments,
  facts: readonly Fact[],
): { differences: Difference[]; remarks: Label[] } {
  const result: ReturnType<typeof compareEnvironments> = { differences: [], remarks: [] };
  const inReach = new Set(placeholdersWithin(facts));
  for (const [file, now] of before.size > 0 ? after : []) {
    const old = before.get(file) ?? new Map<string, string>();
    const changed = unique([...old.keys(), ...now.keys()]).filter((name) => old.get(name) !== now.get(name));
    const grown = changed.filter((name) => inReach.has(name) && old.has(name) && now.has(name));
    const asFacts = (values: Map<string, string>): Fact[] => [
      doubt("env file", {
        name: file,
        parts: grown.map((name) => doubt("variable", { name, value: values.get(name) })),
      }),
    ];
    result.differences.push(...compareFacts(asFacts(old), asFacts(now)));
    const rest = changed.filter((name) => !grown.includes(name));
    if (rest.length > 0)
      result.remarks.push({
        what: "Values that count only in their own environment, which --env names, in",
        name: file,
        value: rest.join(", "),
      });
  }
  return result;
}

function placeholdersWithin(facts: readonly Fact[]): string[] {
  return facts
    .filter(({ role }) => role !== "note")
    .flatMap(({ name = "", value = "", parts = [] }) => [
      ...placeholdersIn(`${name} ${value}`),
      ...placeholdersWithin(parts),
    ]);
}
