// What the user sees before a call: Copilot's question, or a message extension's search form.
import { asObject, type Json, type JsonObject } from "../../../platform/json.js";
import type { Sample } from "../../sample-data/sample.js";
import type { ActionView, CommandView, ConfirmationView, FunctionView } from "../view.js";
import { inLanguage, localized, type Choices } from "./choices.js";
import { code, factList, h, labelRow, type Child } from "./dom.js";
import { escapeMarkdown, renderMarkdown } from "./markdown.js";
import { ORIGIN_LABELS } from "./response-panel.js";

/** The notation is Liquid's. A filter after the name is not applied. */
const PARAMETER = /\{\{-?\s*function\.parameters([.[][^\s{}|]+)\s*(?:\|[^{}]*|-)?\}\}/g;

export function drawConfirmation(
  action: ActionView,
  target: FunctionView,
  { title, body, asksEveryTime, offersAlways }: ConfirmationView,
  { inputs, inputsOrigin }: Sample,
  choices: Choices,
): Child {
  const missing = new Set<string>();
  const filled = (text: string, escape = (value: string): string => value): string =>
    text.replace(PARAMETER, (token, path: string) => {
      const name = path.replace(/\[['"]?([^\]'"]*)['"]?\]/g, ".$1").slice(1);
      const value = valueAt(inputs, name);
      if (value === undefined) missing.add(token);
      return value === undefined ? token : escape(toText(value));
    });
  const sent = Object.entries(inputs).map(([name, value]) => [name, toText(value)]);
  const dialog = h(
    "div",
    { class: "dialog", lang: body?.translations && choices.language },
    h("div", { class: "dialog-title", dir: "auto" }, filled(inLanguage(title ?? action.name, choices))),
    renderMarkdown(
      body ? filled(inLanguage(body, choices), escapeMarkdown) : (target.description ?? target.name),
    ),
    !body && sent.length > 0 && factList("facts small", sent),
    h(
      "div",
      "mock-buttons",
      offersAlways && h("span", "primary", "Always allow"),
      h("span", offersAlways ? "" : "primary", offersAlways ? "Allow once" : "Confirm"),
      h("span", "", "Cancel"),
    ),
  );
  return [
    labelRow(
      "h5",
      "Confirmation",
      h("span", "muted", asksEveryTime ? "Before every call" : "On first use only"),
    ),
    dialog,
    missing.size > 0 &&
      h(
        "ul",
        "findings",
        [...missing].map((token) => h("li", "problem", code(token), " found nothing in the inputs.")),
      ),
    h(
      "p",
      "muted small",
      !body && "The text is the description. ",
      sent.length > 0 &&
        `Values: ${ORIGIN_LABELS[inputsOrigin].replace(/^./, (first) => first.toLowerCase())}.`,
    ),
  ];
}

export function drawSearchForm(
  { title, description, fields }: CommandView,
  { inputs }: Sample,
  choices: Choices,
): Child {
  return [
    labelRow("h5", "What users see"),
    h(
      "div",
      "dialog",
      localized("div", "dialog-title", title, choices),
      description && localized("p", "muted", description, choices),
      fields.map((field) => [
        localized("div", "small", field.title, choices),
        h("div", "mock-field", toText(valueAt(inputs, field.name))),
      ]),
    ),
  ];
}

/** A name may hold dots itself, or lead into an object. */
function valueAt(inputs: JsonObject, name: string): Json | undefined {
  return member(inputs, name) ?? name.split(".").reduce<Json | undefined>(member, inputs);
}

function member(holder: Json | undefined, key: string): Json | undefined {
  if (!Array.isArray(holder)) return new Map(Object.entries(asObject(holder) ?? {})).get(key);
  if (key === "size") return holder.length;
  return key === "last" ? holder.at(-1) : holder[key === "first" ? 0 : Number(key)];
}

function toText(value: Json | undefined): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}
