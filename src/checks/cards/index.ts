// Citations, cards and confirmations against the types of their operations.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { isGenerated } from "../../model/cards/generated.js";
import { fromResultsPath } from "../../model/cards/json-path.js";
import { actionsOf, isWritten } from "../../model/contents.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import { responseOfTool, withoutContentBlocks } from "../../model/shapes/tools.js";
import type { Action, ActionFunction, Project, SearchCommand } from "../../model/types.js";
import { forEachString, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import type { Version } from "../../platform/versions.js";
import { placeOf } from "../../source/place.js";
import { checkCitation, checkTitle } from "./citations.js";
import { checkConfirmation } from "./confirmations.js";
import { checkAddresses, checkDomains } from "./domains.js";
import { checkElements } from "./elements.js";
import { checkSyntax } from "./paths.js";
import { checkResults } from "./results.js";
import { checkTemplates } from "./templates.js";

export function checkCards(project: Project, report: Report): void {
  const translations = project.packages
    .flatMap(({ localization }) => localization?.fields ?? [])
    .filter(({ texts }) => [...texts.values()].some(({ text }) => text.includes("{{")));
  for (const action of actionsOf(project)) {
    for (const target of action.functions) {
      checkSemantics(action, target, report);
      if (isWritten(project)) checkUnfilledPaths(target, report);
      checkConfirmation(
        target,
        translations.filter(({ field }) => field.holder === target.confirmation),
        report,
      );
    }
  }
  for (const appPackage of project.packages) {
    for (const command of appPackage.extension?.commands ?? []) checkCommand(command, report);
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

function checkSemantics({ version }: Action, target: ActionFunction, report: Report): void {
  const { name, semantics } = target;
  if (!semantics) return;
  const { data_path: path, properties = {}, static_template: card, oauth_card_path: signInPath } = semantics;
  const at = placeOf(semantics, "data_path");
  const response = responseOf(target);
  const cards = card && checkCard(card, version, report) ? [card] : [];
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
}

function checkCommand(command: SearchCommand, report: Report): void {
  const { function: target, resultsPath: written = "$", card, preview } = command;
  const cards = [
    ...(isGenerated(preview) ? [] : [preview]),
    ...(checkCard(card, undefined, report) ? [card] : []),
  ];
  const item = checkResults(
    {
      name: target.name,
      // Without a body, the command has been told that it lacks a preview or a card, unless it has both.
      response: target.response ?? (cards.length === 2 ? undefined : UNKNOWN),
      path: fromResultsPath(written),
      at: placeOf(command, "resultsPath"),
      written,
      spell: (path) => path.replace(/^\$\.(?!\.)/, ""),
      partPaths: [],
      cards,
    },
    report,
  );
  checkTemplates(cards, item, new Set(), report);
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
