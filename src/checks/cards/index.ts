// Citations, cards and confirmations against the types of their operations.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { isGenerated } from "../../model/cards/generated.js";
import { fromResultsPath, isResultsPath, parseJsonPath } from "../../model/cards/json-path.js";
import { actionsOf, isWritten } from "../../model/contents.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import { responseOfTool, withoutContentBlocks } from "../../model/shapes/tools.js";
import type { Action, ActionFunction, AppPackage, Project, SearchCommand } from "../../model/types.js";
import { asObject, forEachString, isJsonObject, objectsIn, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import type { Version } from "../../platform/versions.js";
import { placeOf } from "../../source/place.js";
import { checkCitation, checkTitle } from "./citations.js";
import { checkConfirmation } from "./confirmations.js";
import { checkAddresses, checkDomains } from "./domains.js";
import { checkElements } from "./elements.js";
import { checkFunctions, checkSyntax } from "./paths.js";
import { checkResults, type ResultsQuery } from "./results.js";
import { checkTemplates } from "./templates.js";

export async function checkCards(project: Project, report: Report): Promise<void> {
  const translations = project.packages
    .flatMap(({ localization }) => localization?.fields ?? [])
    .filter(({ texts }) => [...texts.values()].some(({ text }) => text.includes("{{")));
  for (const action of actionsOf(project)) {
    for (const target of action.functions) {
      await checkSemantics(action, target, report);
      if (isWritten(project)) checkUnfilledPaths(target, report);
      checkConfirmation(
        target,
        translations.filter(({ field }) => field.holder === target.confirmation),
        report,
      );
    }
  }
  for (const appPackage of project.packages) {
    for (const command of appPackage.extension?.commands ?? []) await checkCommand(command, report);
    for (const card of carriedCards(appPackage)) await checkContents(card, [UNKNOWN], undefined, report);
    checkAddresses(appPackage, report);
    checkDomains(appPackage, report);
  }
}

/** No value makes a query of `${{HOST}}/$.id`. A compile says so once it is filled, since projects that have one compile. */
function checkUnfilledPaths({ semantics }: ActionFunction, report: Report): void {
  forEachString(semantics?.properties, (path, holder, key) => {
    if (hasPlaceholder(path) && /^\$\{\{[^}]*\}\}\/|^https?:/.test(path))
      report("invalid-json-path/url", placeOf(holder, key), { path });
  });
}

async function checkSemantics(action: Action, target: ActionFunction, report: Report): Promise<void> {
  const { name, semantics } = target;
  if (!semantics) return;
  const { data_path: path, properties = {}, static_template: card, oauth_card_path: signInPath } = semantics;
  const at = placeOf(semantics, "data_path");
  const response = responseOf(target);
  const cards = card && checkCard(card, action.version, report) ? [card] : [];
  if (signInPath !== undefined) checkSyntax(signInPath, placeOf(semantics, "oauth_card_path"), report);

  const query = {
    name,
    response,
    path,
    at,
    written: path,
    spell: String,
    partPaths: Object.values(properties),
    cards,
  };
  const item = checkSyntax(path, at, report) ? checkResults(query, report) : [UNKNOWN];
  const reported = checkCitation(semantics, response ?? UNKNOWN, item, report);
  checkTitle(name, semantics, item, report);
  checkTemplates(cards, item, reported, report);
  for (const each of cards) await checkContents(each, item, action, report);
}

async function checkCommand(command: SearchCommand, report: Report): Promise<void> {
  const { function: target, resultsPath: written = "$", card, preview } = command;
  const cards = [
    ...(isGenerated(preview) ? [] : [preview]),
    ...(checkCard(card, undefined, report) ? [card] : []),
  ];
  const at = placeOf(command, "resultsPath");
  const query: ResultsQuery = {
    name: target.name,
    // Without a body, the command has been told that it lacks a preview or a card, unless it has both.
    response: target.response ?? (cards.length === 2 ? undefined : UNKNOWN),
    path: fromResultsPath(written),
    at,
    written,
    spell: (path) => path.replace(/^\$\.(?!\.)/, ""),
    partPaths: [],
    cards,
  };
  const isReadable = hasPlaceholder(written) || isResultsPath(written);
  if (!isReadable) report("invalid-results-path", at, { path: written });
  else if (parseJsonPath(query.path).steps) checkFunctions(written, at, report);
  const item = isReadable ? checkResults(query, report) : [UNKNOWN];
  checkTemplates(cards, item, new Set(), report);
  if (cards.includes(card)) await checkContents(card, item, undefined, report);
}

/** A project whose cards are all generated does not load these checks, or the schema. */
async function checkContents(
  card: JsonObject,
  item: readonly Shape[],
  action: Action | undefined,
  report: Report,
): Promise<void> {
  const [{ checkSchema }, { checkExecutes }] = await Promise.all([
    import("./schema.js"),
    import("./execute.js"),
  ]);
  checkSchema(card, item, action !== undefined, report);
  if (action) checkExecutes(card, action, report);
}

/** Those in the hand-written files that a project's own manifest names. A confirmation has the type, and is no card. */
function carriedCards({ app }: AppPackage): JsonObject[] {
  const held = app.files.flatMap(({ json }) => [
    json,
    json?.responseCardTemplate,
    ...objectsIn(json?.functions).map(
      ({ capabilities }) => asObject(asObject(capabilities)?.response_semantics)?.static_template,
    ),
  ]);
  return held.filter(isJsonObject).filter(({ type }) => type === "AdaptiveCard");
}

/** Tells whether it is a card of the author's whose bindings are worth checking. */
function checkCard(card: JsonObject, plugin: Version<"plugin"> | undefined, report: Report): boolean {
  if (isGenerated(card)) return false;
  const { type } = card;
  if (card.file !== undefined) {
    report("invalid-card/file", placeOf(card, "file"), {});
  } else if (type !== "AdaptiveCard") {
    const at = placeOf(card, "type");
    const isSlip = typeof type === "string" && /^adaptive.?cards?$/i.test(type);
    report("invalid-card", at, {}, isSlip ? fixesTo("AdaptiveCard", at, type) : []);
  } else {
    checkElements(card, plugin, report);
    return true;
  }
  return false;
}

/** What the paths apply to. An MCP tool always answers, and Copilot reads the JSON in the text of its `content`. */
function responseOf({ response, http, tool }: ActionFunction): Shape | undefined {
  if (http) return response;
  if (!response || response.kind === "unknown") return responseOfTool(tool);
  return tool ? withoutContentBlocks(response) : response;
}
