// A TypeSpec project's output as packages, so that a tool can read every kind of package as its files.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { LEDGER_FILE } from "../../output/ledger.js";
import { openFolder } from "../../package/files/tree.js";
import { openPackage, type OpenPackage } from "../../package/open.js";
import { VERSIONS } from "../../platform/versions.js";
import { listFolder } from "../../source/read-file.js";
import { entryIn } from "./entry.js";

export function isOutputFolder(path: string): boolean {
  return existsSync(join(path, LEDGER_FILE)) && entryIn(path) === undefined;
}

/** With several packages, each has a folder. */
export function openOutput(folder: string): OpenPackage[] {
  const names = listFolder(folder);
  const manifests = [".", ...names]
    .map((name) => join(folder, name, APP_MANIFEST_FILE))
    .filter((each) => existsSync(each));
  const sources = manifests
    .slice(0, names.includes(APP_MANIFEST_FILE) ? 1 : undefined)
    .flatMap((each) => openPackage(each) ?? []);
  const plugins = names.filter((name) => name.endsWith("-apiplugin.json"));
  return sources.length === 0 && plugins.length > 0 ? [aroundPlugins(folder, plugins)] : sources;
}

/** A program with no agent gives its plugins alone. They are read as those of an agent that has nothing else. */
function aroundPlugins(folder: string, plugins: readonly string[]): OpenPackage {
  const tree = openFolder(folder);
  const own = new Map<string, object>([
    [
      APP_MANIFEST_FILE,
      {
        manifestVersion: VERSIONS.app.preferred,
        copilotAgents: { declarativeAgents: [{ file: "agent.json" }] },
      },
    ],
    [
      "agent.json",
      { version: VERSIONS.agent.preferred, actions: plugins.map((file) => ({ id: file, file })) },
    ],
  ]);
  return {
    root: folder,
    manifest: APP_MANIFEST_FILE,
    tree: {
      ...tree,
      has: (path) => own.has(path) || tree.has(path),
      names: (within) => [...own.keys(), ...tree.names(within)],
      read: (path, limit) =>
        own.has(path) ? Buffer.from(JSON.stringify(own.get(path))) : tree.read(path, limit),
    },
  };
}
