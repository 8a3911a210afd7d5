import { posix } from "node:path";
import { unusedName, words } from "../../../model/text.js";
import type { Document } from "../../../package/files/document.js";
import { readForeign } from "../../../package/files/tokens.js";
import { Description } from "../../../package/openapi/description.js";
import { labelOf, listOperations } from "../../../package/openapi/operations.js";
import { asObject, type JsonObject } from "../../../platform/json.js";
import { applyGlobs, type Globs } from "../filter.js";
import { toActionId } from "../names.js";
import type { Notes } from "../notes.js";
import type { ActionPlan, AgentPlan, FunctionPlan } from "../plan.js";
import { starterAgent } from "../starter-agent.js";
import { nameOperations, readEntry, readFacts } from "./kiota.js";
import { findObstacle } from "./obstacles.js";
import { chooseSignIn } from "./security.js";
import { groupByServer } from "./servers.js";

const ROOT_KEYS = words(`openapi swagger $schema jsonSchemaDialect info servers paths components security
  host basePath schemes consumes produces definitions parameters responses
  securityDefinitions`);
const INFO_KEYS = words(`title version description x-ai-description x-logo x-legal-info-url
  x-privacy-policy-url`);

/** An agent with the operations that the globs select. Nothing that only the others need is read. */
export function planOpenApi(document: Document, globs: Globs, notes: Notes): AgentPlan {
  const description = Description.open(document, readForeign);
  const selected = applyGlobs(listOperations(description), globs, notes);
  const usable = selected.flatMap((operation) => {
    const obstacle = findObstacle(operation);
    if (obstacle) notes.add(`An operation is left out, because ${obstacle}`, labelOf(operation));
    const signIn = obstacle ? false : chooseSignIn(description, operation, notes);
    return signIn === false ? [] : [{ operation, signIn }];
  });
  if (usable.length === 0) {
    const reason =
      selected.length === 0
        ? "The description has no operations."
        : `No operation is left to import. ${notes.list().join(" ")}`;
    throw document.fault(document.root, "paths", reason);
  }

  const names = nameOperations(
    usable.map(({ operation }) => operation),
    notes,
  );
  const functions = usable.map(({ operation, signIn }): FunctionPlan => {
    const name = names.get(operation) ?? "";
    return { name, operation, signIn, entry: readEntry(description, operation, name, notes) };
  });
  const facts = readFacts(description, posix.parse(document.path).name, notes);
  noteRest(description.root, notes);
  const id = toActionId(String(facts.name_for_human));
  const ids = new Set<string>();
  return starterAgent(
    groupByServer(description, functions, String(facts.name_for_human), notes).map(
      (group): ActionPlan => ({
        id: unusedName(id, ids),
        facts,
        runtime: { kind: "http", description, servers: group.servers },
        functions: group.functions,
      }),
    ),
  );
}

/** Lists what a description says outside its operations, and an action has no place for. */
export function noteRest(root: JsonObject, notes: Notes): void {
  const place = "the description";
  notes.addOthers(root, ROOT_KEYS, place);
  notes.addOthers(asObject(root.info), [...INFO_KEYS, "contact"], place);
  notes.addOthers(asObject(asObject(root.info)?.contact), ["email"], "the description's contact");
}
