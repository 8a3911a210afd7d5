import type { ActionView, FunctionView, InputView, Subject } from "../view.js";
import { localized } from "./choices.js";
import { drawConfirmation, drawSearchForm } from "./confirmation.js";
import { badge, code, fill, h, labelRow, type Child } from "./dom.js";
import { drawResponsePanel, setAside, type FunctionContext, type PageContext } from "./response-panel.js";

/** With more functions than this, each is drawn only when it is opened. */
const MOST_OPEN = 25;
/** A longer list of inputs scrolls, and so must take the keyboard. */
const MOST_UNSCROLLED = 10;

const KINDS: Record<ActionView["kind"], string> = {
  openapi: "API",
  mcp: "MCP server",
  local: "Office add-in",
  extension: "Message extension",
};

/** It leaves out the agent, whose own id changes when the project gains another. */
export function functionId(action: ActionView, target: FunctionView): string {
  return `${action.id}/${encodeURIComponent(target.name)}`;
}

function functionIdsOf({ actions }: Subject): string[] {
  return actions.flatMap((action) => action.functions.map((each) => functionId(action, each)));
}

/** By each function's id. The agent's name is in a key only where another has that id too, so that a rename loses no paste. */
export function pasteKeysOf(subject: Subject, all: readonly Subject[]): Map<string, string> {
  const shared = new Set(all.filter((each) => each !== subject).flatMap(functionIdsOf));
  return new Map(
    functionIdsOf(subject).map((id) => [id, shared.has(id) ? `${subject.name.text}/${id}` : id]),
  );
}

export function drawFunctions(subject: Subject, all: readonly Subject[], page: PageContext): HTMLElement {
  const { actions, validDomains } = subject;
  const ownKeys = pasteKeysOf(subject, all);
  const { choices } = page;
  const startsOpen = actions.flatMap(({ functions }) => functions).length <= MOST_OPEN;
  const drawAction = (action: ActionView): Child => [
    h(
      "header",
      "action",
      h("div", "label-row", localized("h3", "", action.name, choices), badge("plain", KINDS[action.kind])),
      action.description && localized("p", "muted", action.description, choices),
      action.descriptionForModel &&
        action.descriptionForModel.text !== action.description?.text &&
        h("p", "muted", "For the model: ", localized("span", "", action.descriptionForModel, choices)),
    ),
    action.isDynamic &&
      h("p", "empty", "Copilot asks this server for its tools at run time, so they cannot be shown here."),
    action.functions.map((target) => {
      const id = functionId(action, target);
      const context = {
        ...page,
        id,
        pasteKey: ownKeys.get(id) ?? id,
        isMcp: action.kind === "mcp",
        validDomains,
      };
      return h("div", { id }, drawFunction(action, target, context, startsOpen));
    }),
  ];
  return h(
    "section",
    { id: "functions", "aria-label": "Functions" },
    h("h2", "", "Functions"),
    actions.length > 0
      ? actions.map(drawAction)
      : h("p", "empty", "This agent has no actions, so it calls no function."),
  );
}

function drawFunction(
  action: ActionView,
  target: FunctionView,
  context: FunctionContext,
  startsOpen: boolean,
): HTMLElement {
  const { id, choices } = context;
  const body = h("div", "function-body");
  const details = h(
    "details",
    { class: "panel function", open: choices.isOpen.get(id) ?? startsOpen },
    h(
      "summary",
      { id: `${id}/summary` },
      h("h4", "", target.name),
      badge(
        target.verb === "GET" ? "good" : target.verb === "DELETE" ? "bad" : target.path ? "warn" : "accent",
        target.verb,
      ),
      target.path && h("code", "muted", target.path),
    ),
    body,
  );
  const draw = (): void => fill(body, drawBody(action, target, context, draw));
  details.addEventListener("toggle", () => {
    choices.isOpen.set(id, details.open);
    if (details.open && !body.firstChild) draw();
  });
  if (details.open) draw();
  return details;
}

function drawBody(
  action: ActionView,
  target: FunctionView,
  context: FunctionContext,
  redraw: () => void,
): Child {
  const { id, choices } = context;
  const { samples, confirmation, command } = target;
  const sample = samples[choices.sample.get(id) ?? 0] ?? samples[0];
  if (!sample) return undefined;
  const picker = h(
    "select",
    { id: `${id}/example` },
    samples.map((each, index) =>
      h("option", { selected: each === sample }, each.title ?? `Example ${index + 1}`),
    ),
  );
  picker.addEventListener("change", () => {
    choices.sample.set(id, picker.selectedIndex);
    setAside(context);
    redraw();
    document.getElementById(picker.id)?.focus();
  });
  return [
    samples.length > 1 && h("label", "picker examples", "Example", picker),
    h(
      "div",
      "pair",
      drawPrompt(target),
      h(
        "div",
        "",
        confirmation && drawConfirmation(action, target, confirmation, sample, choices),
        command && drawSearchForm(command, sample, choices),
      ),
    ),
    target.hasResponse && action.kind !== "local" && drawResponsePanel(target, sample, context),
  ];
}

function drawPrompt({ description, inputs, guidance, command }: FunctionView): HTMLElement {
  return h(
    "div",
    "prompt",
    labelRow("h5", command ? "The operation" : "What the model is told"),
    description ? h("p", "lines", description) : h("p", "warn-text", "It has no description."),
    inputs.length > 0 &&
      h("dl", { class: "inputs", tabindex: inputs.length > MOST_UNSCROLLED && "0" }, inputs.map(drawInput)),
    guidance.map(({ label, lines }) => [h("h6", "", label), lines.map((line) => h("p", "lines", line))]),
  );
}

function drawInput({
  name,
  type,
  location,
  isRequired,
  description,
  default: value,
}: InputView): HTMLElement {
  const facts = [
    type,
    location && `in ${location}`,
    isRequired ? "required" : "optional",
    value !== undefined && `default ${JSON.stringify(value)}`,
  ];
  return h(
    "div",
    "",
    h("dt", "", code(name), " ", h("span", "muted small", facts.filter(Boolean).join(" · "))),
    description && h("dd", "lines", description),
  );
}
