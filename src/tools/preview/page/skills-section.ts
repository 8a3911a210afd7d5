import type { ConnectorView, SkillView, Subject } from "../view.js";
import { localized, type Choices } from "./choices.js";
import { badge, code, h, type Child } from "./dom.js";
import { renderMarkdown } from "./markdown.js";

export function drawSkills({ skills }: Subject): Child {
  const draw = ({ name, description, audiences, instructions, files }: SkillView): HTMLElement =>
    h(
      "div",
      "panel padded",
      h(
        "div",
        "label-row",
        h("h3", "", name),
        h(
          "span",
          "",
          audiences.map((each) => [badge("plain", each), " "]),
        ),
      ),
      description && h("p", { dir: "auto" }, description),
      instructions &&
        h(
          "div",
          {
            class: "scroller",
            id: `skill/${name}`,
            tabindex: "0",
            role: "group",
            "aria-label": `Instructions of ${name}`,
          },
          renderMarkdown(instructions),
        ),
      drawNames("Files: ", files),
    );
  return section(
    "skills",
    "Skills",
    "Copilot reads each description, and loads the rest when a request fits it.",
    skills.map(draw),
  );
}

export function drawConnectors({ connectors }: Subject, choices: Choices): Child {
  const draw = ({ name, description, url, tools }: ConnectorView): HTMLElement =>
    h(
      "div",
      "panel padded",
      localized("h3", "", name, choices),
      description && localized("p", "", description, choices),
      url && h("p", "", code(url)),
      drawNames("Listed tools: ", tools),
    );
  return section(
    "connectors",
    "Connectors",
    "MCP servers that Copilot Chat and Cowork can call, outside any agent.",
    connectors.map(draw),
  );
}

function drawNames(label: string, names: string[]): Child {
  const list = names.map((name, index) => [index > 0 && ", ", code(name)]);
  return names.length > 0 && h("p", "muted small", label, list);
}

function section(id: string, title: string, summary: string, panels: HTMLElement[]): Child {
  return (
    panels.length > 0 &&
    h(
      "section",
      { id, class: "listing", "aria-label": title },
      h("h2", "", title),
      h("p", "muted", summary),
      panels,
    )
  );
}
