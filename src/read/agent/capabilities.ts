import type { Namespace, Operation } from "@typespec/compiler";
import {
  capabilityValues,
  readCapabilityOperation,
  readCapabilityValues,
  type WrittenCapability,
} from "../../decorators/capability.js";
import { FUNCTION_CAPABILITY_KEYS } from "../../decorators/function.js";
import { inInstance, targetAt } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import { toCamelCase } from "../../model/scopes.js";
import { singleLine } from "../../model/text.js";
import type { Capability, PackedFile } from "../../model/types.js";
import { asString, forEachString, objectsIn, setMember } from "../../platform/json.js";
import { placed, placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { noteUse } from "../libraries/uses.js";
import { toPackagePath } from "../project/files.js";
import type { Reader } from "../reader.js";

export function readCapabilities(
  reader: Reader,
  agent: Namespace,
  operations: readonly Operation[],
): Capability[] {
  const { program, env, report } = reader;
  noteUse(program, agent, operations);
  const written = operations.flatMap((operation) => readCapabilityOperation(program, operation) ?? []);
  for (const { capabilities } of capabilityValues.applied(program, agent)) {
    for (const key of FUNCTION_CAPABILITY_KEYS.filter((each) => each in capabilities)) {
      report("misplaced-decorator/capability", placeOf(capabilities, key), { key, home: "an operation" });
    }
    written.push(...readCapabilityValues(capabilities));
  }
  return sortBySource(program, written, (capability) => placeOf(capability)).map((capability) => {
    const { name, declaredName, scope, faults, isTemplate: takesEmptyLists } = capability;
    reportFaults(reader, capability);
    // What is left of a scope with a fault would only draw more diagnostics for the same mistake.
    const isBroken = faults.length > 0;
    const kept = isBroken ? placed({}, placeOf(scope)) : env.fill(scope);
    // The manifest's patterns reject a line break.
    forEachString(
      kept,
      (text, holder, key) => Array.isArray(holder) || setMember(holder, key, singleLine(text)),
    );
    return placed({ name, declaredName, scope: kept, takesEmptyLists, isBroken }, placeOf(capability));
  });
}

function reportFaults({ report }: Reader, { name: capability, faults }: WrittenCapability): void {
  for (const { kind, key, known, at } of faults) {
    if (kind === "not-literal") report("scope-not-literal", at, { key, capability });
    else if (kind === "twice") report("invalid-scope/twice", at, { key });
    else
      report("invalid-scope/unknown", at, {
        key,
        capability,
        suggestion: didYouMean(key, known.map(toCamelCase)),
      });
  }
}

/** Reads the files of `EmbeddedKnowledge`, and makes its entries name them as the package does. */
export function readEmbeddedFiles({ files }: Reader, capabilities: readonly Capability[]): PackedFile[] {
  const entries = capabilities.flatMap((each) =>
    objectsIn(each.scope.files).map((entry) => ({ entry, each })),
  );
  return entries.flatMap(({ entry, each }) => {
    const reference = asString(entry.file) ?? "";
    const at = placeOf(entry, "file");
    const user = targetAt(placeOf(each));
    const isOperation = user && "kind" in user && user.kind === "Operation";
    const file = files.find(reference, isOperation ? inInstance(at, user) : at, "knowledge file");
    const bytes = file && files.readBytes(file);
    const path = toPackagePath(reference);
    entry.file = path;
    return bytes ? [placed({ path, bytes, source: file.path }, at)] : [];
  });
}
