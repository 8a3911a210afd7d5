import { containersOf } from "../../decorators/containers.js";
import { listMisreadRoutes } from "../compiler/other-emitters.js";
import { LIBRARY_NAME } from "../../diagnostics/catalogue.js";
import { asArray, asObject } from "../../platform/json.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { applicationsOf } from "../applications.js";
import { MICROSOFT_NAME } from "./options.js";
import type { Reader } from "../reader.js";

/** We keep `@typespec/http` from refusing a placeholder in a route, so we must say what others make of it. */
export function warnOfOtherEmitters({ program, report }: Reader): void {
  const { emit } = program.compilerOptions;
  // The editor runs no emitter, and knows them from the configuration only.
  const emitters = emit?.length
    ? emit
    : asArray(asObject(asObject(program.compilerOptions)?.configFile)?.emit).map(String);
  const emitter = emitters.find(
    (name) => ![LIBRARY_NAME, MICROSOFT_NAME, "@typespec/json-schema"].includes(name),
  );
  if (emitter === undefined) return;
  const holders = listMisreadRoutes(program).flatMap((operation) => [operation, ...containersOf(operation)]);
  for (const { args } of holders.flatMap((holder) => applicationsOf(holder, "@route"))) {
    const [name] = placeholdersIn(String(args[0]?.jsValue));
    if (name && args[0]?.node) report("route-placeholder-misread", args[0].node, { name, emitter });
  }
}
