// The bar at the top of the page, and its table of contents.
import type { Subject } from "../view.js";
import { KIND_TITLES } from "./agent-section.js";
import { inLanguage, type Choices } from "./choices.js";
import { h, type Child } from "./dom.js";
import { functionId } from "./functions-section.js";

export function drawBar(
  subjects: Subject[],
  shown: Subject | undefined,
  choices: Choices,
  status: HTMLElement,
  redraw: () => void,
): HTMLElement {
  const picker = (
    key: "subject" | "language",
    label: string,
    options: [value: string, name: string][],
  ): Child => {
    if (options.length < 2) return undefined;
    const select = h(
      "select",
      { id: key },
      options.map(([value, name]) => h("option", { value, selected: value === choices[key] }, name)),
    );
    select.addEventListener("change", () => {
      choices[key === "language" ? "wantedLanguage" : key] = select.value;
      redraw();
    });
    return h("div", "picker", h("label", { for: key }, label), select);
  };
  return h(
    "header",
    "bar",
    h("span", "brand", "Preview"),
    h("span", "notice", "This is a preview. It runs no model and calls no API."),
    status,
    picker(
      "subject",
      "Show",
      subjects.map(({ id, name }) => [id, inLanguage(name, choices)]),
    ),
    picker(
      "language",
      "Language",
      (shown?.languages ?? []).map((tag) => [tag, languageName(tag)]),
    ),
  );
}

function languageName(tag: string): string {
  try {
    return `${new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag)} (${tag})`;
  } catch {
    // The compile has reported a malformed tag.
    return tag;
  }
}

/** A plugin or a mere app cannot have actions, so their absence says nothing. */
export function hasFunctionsSection({ kind, actions }: Subject): boolean {
  return (kind !== "plugin" && kind !== "app") || actions.length > 0;
}

export function drawContents(subject: Subject): HTMLElement {
  const { kind, actions, skills, connectors, reach } = subject;
  const entry = (id: string, text: string, within: Child[] = []): HTMLElement =>
    h("li", "", h("a", { href: `#${id}`, id: `to/${id}` }, text), within.length > 0 && h("ul", "", within));
  const functions = actions.flatMap((action) =>
    action.functions.map((each) => entry(functionId(action, each), each.name)),
  );
  return h(
    "nav",
    { id: "contents", "aria-label": "Contents" },
    h(
      "ul",
      "",
      entry("agent", KIND_TITLES[kind]),
      skills.length > 0 && entry("skills", "Skills"),
      connectors.length > 0 && entry("connectors", "Connectors"),
      hasFunctionsSection(subject) && entry("functions", "Functions", functions),
      entry("reach", "Reach", [
        entry("knowledge", "Knowledge"),
        entry("hosts", "Hosts"),
        entry("writes", "Writes"),
        entry("scopes", "Scopes"),
        ...(reach.scripts.length > 0 ? [entry("scripts", "Scripts")] : []),
      ]),
    ),
  );
}

/** A link to a function or to the problems opens them, if they are folded. */
export function unfoldTarget(hash: string): void {
  const target = document.getElementById(hash.slice(1));
  const details = target?.closest("details") ?? target?.querySelector(":scope > .function");
  details?.setAttribute("open", "");
}
