import { TEXT_LIMITS, textLength } from "../../../platform/limits.js";
import type { Subject } from "../view.js";
import { localized, type Choices } from "./choices.js";
import { counted, factList, h, labelRow, type Child } from "./dom.js";
import { image } from "./links.js";
import { renderMarkdown } from "./markdown.js";

export const KIND_TITLES: Record<Subject["kind"], string> = {
  agent: "Agent",
  plugin: "Plugin",
  extension: "Message extension",
  app: "App",
  actions: "Actions",
};

export function drawAgent(subject: Subject, choices: Choices): HTMLElement {
  const { kind, instructions, settings, answers } = subject;
  return h(
    "section",
    { id: "agent", "aria-label": KIND_TITLES[kind] },
    h(
      "div",
      instructions === undefined ? "" : "hero",
      drawWelcome(subject, choices),
      instructions !== undefined && drawInstructions(instructions),
    ),
    settings.length + answers.length > 0 &&
      h(
        "div",
        "hero",
        drawFacts("Settings", settings),
        drawFacts(
          "Editorial answers",
          answers.map(({ question, answer }) => [question, answer]),
        ),
      ),
  );
}

function drawWelcome(
  { kind, icon, name, developer, description, starters, disclaimer }: Subject,
  choices: Choices,
): HTMLElement {
  return h(
    "div",
    "panel welcome",
    icon && image(icon, "icon"),
    localized("h1", "", name, choices),
    developer && h("p", { class: "muted small", dir: "auto" }, `By ${developer}`),
    description && localized("p", "description", description, choices),
    kind === "actions" &&
      h("p", "description", "This project has no agent. These actions are for another agent to use."),
    starters.length > 0 &&
      h(
        "ul",
        { class: "starters", "aria-label": "Conversation starters" },
        starters.map(({ title, text }) =>
          h(
            "li",
            "",
            title && localized("div", "starter-title", title, choices),
            localized("div", "muted", text, choices),
          ),
        ),
      ),
    kind === "agent" && h("div", "composer", "Users type their messages here"),
    disclaimer && h("p", { class: "muted small", dir: "auto" }, disclaimer),
  );
}

function drawInstructions(instructions: string): HTMLElement {
  const [length, limit] = [textLength(instructions), TEXT_LIMITS.instructions];
  const over = length > limit ? `, ${(length - limit).toLocaleString("en")} too many` : "";
  return h(
    "div",
    `panel instructions${over && " over"}`,
    labelRow(
      "h2",
      "Instructions",
      h("span", "length", `${length.toLocaleString("en")} of ${counted(limit, "character")}${over}`),
    ),
    h("progress", { value: String(length), max: String(limit), "aria-label": "Length of the instructions" }),
    h(
      "div",
      { class: "scroller", id: "instructions", tabindex: "0", role: "group", "aria-label": "Instructions" },
      renderMarkdown(instructions),
    ),
  );
}

function drawFacts(title: string, facts: string[][]): Child {
  return facts.length > 0 && h("div", "panel padded", labelRow("h2", title), factList("facts", facts));
}
