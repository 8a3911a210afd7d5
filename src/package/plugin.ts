// A plugin manifest as an action: its runtimes, and each function with the one that runs it.
import type { Action, ActionFunction, Auth, Runtime } from "../model/types.js";
import { asArray, asObject, asString, objectsIn, type JsonObject } from "../platform/json.js";
import type { PluginFacts } from "../platform/manifests.js";
import { hasPlaceholder, withoutPlaceholders } from "../platform/tokens.js";
import { derived, originOf, placed, placeOf } from "../source/place.js";
import { closest, didYouMean } from "../source/suggest.js";
import { Document } from "./files/document.js";
import { PackageReader, type Found } from "./files/reader.js";
import { readFunctionEntry } from "./function.js";
import { claimsOf } from "./manifests.js";
import { readRuntime, type WrittenRuntime } from "./runtimes.js";
import { readStarters, textIn, textsIn, UNKNOWN_TEXT } from "./values.js";
import { readVersion } from "./versions.js";

/** `entry` is the object that names the file, and has the action's id. */
export function readPlugin(
  reader: PackageReader,
  found: Found | undefined,
  entry: JsonObject,
): Action | undefined {
  const plugin = reader.document(found, "all");
  if (!plugin) return undefined;
  const { root } = plugin;
  const version = readVersion(reader, "plugin", root, "schema_version");
  const runtimes = objectsIn(root.runtimes).map((runtime) => readRuntime(reader, plugin, runtime));
  const action: Action = {
    id: asString(entry.id) ?? plugin.path,
    file: plugin.path,
    version,
    facts: readPluginFacts(reader, root),
    starters: readStarters(asObject(root.capabilities)),
    runtimes: runtimes.flatMap(({ runtime }) => runtime ?? []),
    functions: readFunctions(reader, plugin, runtimes),
  };
  return placed(action, placeOf(root), {
    id: { at: placeOf(entry, "id") },
    file: originOf(entry, "file"),
    functions: originOf(root, "functions"),
  });
}

function readPluginFacts({ source, report }: PackageReader, root: JsonObject): PluginFacts {
  const namespace = textIn(root, "namespace");
  const packed = namespace.replace(/\$\{\{.*?\}\}|_/g, (found) => (found === "_" ? "" : found));
  if (
    !source.zip &&
    root.schema_version === "v2.4" &&
    packed !== namespace &&
    /^[\w-]*$/.test(withoutPlaceholders(namespace))
  ) {
    report("namespace-rewritten", placeOf(root, "namespace"), { namespace, packed });
    root.namespace = packed;
  }
  const facts = {
    ...textsIn(root, "logo_url", "contact_email", "legal_info_url", "privacy_policy_url"),
    name_for_human: textIn(root, "name_for_human"),
    namespace: textIn(root, "namespace"),
    // The platform takes these two empty.
    description_for_human: asString(root.description_for_human) || UNKNOWN_TEXT,
    description_for_model: asString(root.description_for_model) || undefined,
  };
  return derived(facts, root);
}

function readFunctions(
  reader: PackageReader,
  plugin: Document,
  runtimes: readonly WrittenRuntime[],
): ActionFunction[] {
  const { report } = reader;
  const listed = plugin.root.functions;
  // Without the list, each operation and each tool is a function.
  const entries = Array.isArray(listed)
    ? objectsIn(listed).filter(({ name }) => typeof name === "string")
    : runtimes.flatMap(({ offers, claims }) =>
        [...(offers ?? [])].flatMap(([name, { at }]) =>
          claims(name) ? [placed<JsonObject>({ name }, at)] : [],
        ),
      );
  const names = entries.map(({ name }) => String(name));
  const unbound = new Set<string>();

  const functions = entries.flatMap((entry) => {
    const name = String(entry.name);
    const at = placeOf(entry, "name");
    // What it is called is not known yet, and so neither is what runs it.
    if (hasPlaceholder(name)) {
      unbound.add(name);
      return [];
    }
    const [owner, rival] = runtimes.filter(
      ({ json, offers, claims }) =>
        claims(name) && (json.run_for_functions !== undefined || (offers?.has(name) ?? true)),
    );
    if (rival) report("function-runtime-conflict", placeOf(rival.json, "run_for_functions"), { name });
    const offer = owner?.offers?.get(name);
    if (!owner || (owner.offers && !offer)) {
      const offered = (owner ? [owner] : runtimes).flatMap(({ offers }) => [...(offers?.keys() ?? [])]);
      const values = {
        name,
        file: owner?.file ?? "",
        suggestion: didYouMean(
          name,
          offered.filter((each) => !names.includes(each)),
        ),
      };
      if (owner)
        report(owner.runtime?.kind === "mcp" ? "mcp-tool-not-found" : "unbound-function", at, values);
      else
        report(
          offered.includes(name) || runtimes.length === 0
            ? "unbound-function/runtime"
            : "unbound-function/any",
          at,
          values,
        );
      unbound.add(name);
    }
    const runtime = owner?.runtime ?? placed<Runtime>({ kind: "local" }, at);
    const backing = offer?.read() ?? {
      runtime,
      auth: (owner?.runtime && owner.auth) ?? placed<Auth>({ type: "None", scopes: [] }, at),
    };
    return readFunctionEntry(reader, plugin, entry, backing, !offer && owner?.runtime?.kind !== "local");
  });

  for (const { json, offers } of names.some(hasPlaceholder) ? [] : runtimes) {
    const patterns = asArray(json.run_for_functions);
    for (const [index, name] of patterns.map(String).entries()) {
      const isUnknown =
        !hasPlaceholder(name) &&
        !names.some(claimsOf({ run_for_functions: [name] })) &&
        (offers !== undefined || names.length > 0);

      // A function that is misspelt has been reported as one that nothing runs.
      if (isUnknown && !closest(name, unbound))
        report("unbound-function/listed", placeOf(patterns, index), {
          name,
          suggestion: didYouMean(name, names),
        });
    }
  }
  reader.isIncomplete ||= unbound.size > 0;
  return functions;
}
