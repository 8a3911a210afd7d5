import { posix } from "node:path";
import { unusedName, words } from "../../../model/text.js";
import type { Document } from "../../../package/files/document.js";
import { readForeign } from "../../../package/files/tokens.js";
import { Description } from "../../../package/openapi/description.js";
import { labelOf, listOperations } from "../../../package/openapi/operations.js";
import type { PermissionDocument } from "../../../permissions/read.js";
import { asObject, type JsonObject } from "../../../platform/json.js";
import { applyGlobs, noteTooMany, type Globs } from "../filter.js";
import { toActionId } from "../names.js";
import type { Notes } from "../notes.js";
import type { ActionPlan, AgentPlan, FunctionPlan } from "../plan.js";
import { starterAgent } from "../starter-agent.js";
import { adaptToGraph } from "./graph.js";
import { nameOperations, readEntry, readFacts } from "./kiota.js";
import { findObstacle } from "./obstacles.js";
import { groupByServer } from "./servers.js";
import { SignInChooser } from "./sign-in.js";

const ROOT_KEYS = words(`openapi swagger $schema jsonSchemaDialect info servers paths components security
  host basePath schemes consumes produces definitions parameters responses
  securityDefinitions`);
const INFO_KEYS = words(`title version description x-ai-description x-logo x-legal-info-url
  x-privacy-policy-url`);

export interface Choices extends Globs {
  /** The name of the security scheme to sign in with. */
  auth?: string;
  catalog?: PermissionDocument;
  /** What names are made from, in place of the description's own title. */
  title?: string;
}

/** An agent with the operations that the globs select. Nothing that only the others need is read. */
export function planOpenApi(document: Document, choices: Choices, notes: Notes): AgentPlan {
  const description = Description.open(document, readForeign);
  const all = listOperations(description);
  const selected = applyGlobs(all, choices, notes);
  const chooser = new SignInChooser(description, all, selected, choices.auth, notes);
  const signedIn = selected.flatMap((operation) => {
    const obstacle = findObstacle(operation, description);
    if (obstacle) notes.add(`An operation is left out, because ${obstacle}`, labelOf(operation));
    const signIn = obstacle ? false : chooser.choose(operation);
    return signIn === false ? [] : [{ operation, signIn }];
  });
  const usable = adaptToGraph(description, signedIn, choices.catalog, notes);
  if (usable.length === 0) {
    const reason =
      selected.length === 0
        ? "The description has no operations."
        : `No operation is left to import. ${notes.list().join(" ")}`;
    throw document.fault(document.root, "paths", reason);
  }

  const operations = usable.map(({ operation }) => operation);
  noteTooMany(operations, notes);
  const names = nameOperations(operations, notes);
  const functions = usable.map(({ operation, signIn }): FunctionPlan => {
    const name = names.get(operation) ?? "";
    return { name, operation, signIn, entry: readEntry(description, operation, name, notes) };
  });
  const facts = readFacts(description, posix.parse(document.path.replace(/\?.*/s, "")).name || "API", notes);
  noteRest(description.root, notes);
  const title = choices.title ?? String(facts.name_for_human);
  const id = toActionId(title);
  const ids = new Set<string>();
  return starterAgent(
    groupByServer(description, functions, title, notes).map(
      (group): ActionPlan => ({
        id: unusedName(id, ids),
        facts,
        allFunctions: functions,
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
