// Draws a filled card with Microsoft's renderer.
import {
  AdaptiveCard,
  GlobalRegistry,
  GlobalSettings,
  HostConfig,
  OpenUrlAction,
  SerializationContext,
  SubmitActionBase,
  Table,
  Versions,
} from "adaptivecards";
import { CARD_TYPES } from "../../../platform/card-schema.js";
import type { JsonObject } from "../../../platform/json.js";
import { isSafeLink } from "../../replies/addresses.js";
import { reasonOf } from "../../replies/bindings.js";
import { note, problem, type Finding } from "../../replies/findings.js";
import { fill, h } from "./dom.js";
import { link } from "./links.js";
import { markdownToHtml } from "./markdown.js";

// The colours are the page's variables, so a card follows the light or dark theme without being drawn again.
const color = (name: string, subtle = name): object => ({
  default: `var(--${name})`,
  subtle: `var(--${subtle})`,
});
const container = (background: string): object => ({
  backgroundColor: `var(--${background})`,
  borderColor: "var(--line)",
  foregroundColors: {
    default: color("text", "muted"),
    dark: color("text", "muted"),
    light: color("muted"),
    accent: color("accent"),
    good: color("good"),
    warning: color("warn"),
    attention: color("bad"),
  },
});

const HOST_CONFIG = new HostConfig({
  fontFamily: "inherit",
  fontSizes: { small: 12, default: 14, medium: 16, large: 18, extraLarge: 24 },
  lineHeights: { small: 17, default: 21, medium: 23, large: 25, extraLarge: 32 },
  fontWeights: { lighter: 300, default: 400, bolder: 600 },
  spacing: { small: 4, default: 8, medium: 12, large: 16, extraLarge: 24, padding: 14 },
  separator: { lineThickness: 1, lineColor: "var(--line)" },
  imageSizes: { small: 40, medium: 72, large: 140 },
  textBlock: { headingLevel: 6 },
  factSet: { spacing: 12, title: { weight: "bolder", wrap: true, maxWidth: 150 }, value: { wrap: true } },
  actions: {
    maxActions: 6,
    buttonSpacing: 8,
    spacing: "medium",
    actionsOrientation: "horizontal",
    actionAlignment: "left",
  },
  containerStyles: {
    default: container("surface"),
    emphasis: container("sunken"),
    accent: container("accent-soft"),
    good: container("good-soft"),
    warning: container("warn-soft"),
    attention: container("bad-soft"),
  },
});
// The page loads no media. The constructor would ignore a `false`.
HOST_CONFIG.media.allowInlinePlayback = false;

// The package says that it has no side effects, so the bundler drops the module in which Table registers itself.
GlobalRegistry.defaultElements.register("Table", Table, Versions.v1_5);
GlobalSettings.setTabIndexAtCardRoot = false;
// That way of cutting a text writes style attributes, which the page's policy refuses.
GlobalSettings.useAdvancedTextBlockTruncation = false;
AdaptiveCard.onProcessMarkdown = (text, result) => {
  result.outputHtml = markdownToHtml(text);
  result.didProcess = true;
};

/** The card must have been through `defuseCard`. */
export function drawCard(json: JsonObject, findings: Finding[]): HTMLElement | undefined {
  const outcome = h("p", { class: "card-outcome", role: "status" });
  const card = new AdaptiveCard();
  card.hostConfig = HOST_CONFIG;
  card.onExecuteAction = (action) => {
    // The others show or hide a part of the card, which the renderer does.
    if (!(action instanceof OpenUrlAction || action instanceof SubmitActionBase)) return;
    const url = action instanceof OpenUrlAction ? action.url : undefined;
    fill(outcome, url && isSafeLink(url) ? ["Opens ", link(url)] : "A preview sends nothing.");
  };
  try {
    const context = new SerializationContext();
    card.parse(json, context);
    for (let index = 0; index < context.eventCount; index++)
      findings.push(explainEvent(context.getEventAt(index).message));
    const drawn = card.render();
    if (!drawn) findings.push(problem(undefined, "The renderer draws nothing for this card"));
    return drawn && h("div", "card", drawn, outcome);
  } catch (error) {
    findings.push(problem(undefined, `The card cannot be drawn: ${reasonOf(error)}`));
    return undefined;
  }
}

function explainEvent(message: string): Finding {
  const [, type = ""] = /^Unknown \w+ type "(.*?)"/.exec(message) ?? [];
  return CARD_TYPES.has(type)
    ? note(type, "is not in Adaptive Cards 1.5, so the preview does not draw it")
    : problem(undefined, `The renderer says: ${reasonOf(message)}`);
}
