import type { Sample, SampleOrigin } from "../../sample-data/sample.js";
import type { FunctionView } from "../view.js";
import type { Choices } from "./choices.js";
import { badge, code, fill, h, labelRow, type Child } from "./dom.js";
import { drawResults } from "./results.js";
import { worded } from "./wording.js";

export const ORIGIN_LABELS: Record<SampleOrigin, string> = {
  opExample: worded("From @opExample", "From the operation's example"),
  example: worded("From @example", "From the schemas' examples"),
  mixed: worded("From @example, partly made up", "From the schemas' examples, partly made up"),
  "made-up": worded("Made up from the types", "Made up from the schemas"),
  implied: "Made up from the paths and the card",
};

export interface PageContext {
  choices: Choices;
  /** Those of the functions of every subject. */
  pasteKeys: ReadonlySet<string>;
  redraw: () => void;
}

export interface FunctionContext extends PageContext {
  id: string;
  pasteKey: string;
  isMcp: boolean;
  validDomains?: string[];
}

/** Shows the function's sample again, and keeps what was pasted. */
export function setAside({ pasteKey, choices }: FunctionContext): void {
  const paste = choices.pasted.get(pasteKey);
  if (paste) paste.isSetAside = true;
}

/** The response in a box that can be edited, beside what it gives. */
export function drawResponsePanel(
  target: FunctionView,
  sample: Sample,
  context: FunctionContext,
): HTMLElement {
  const { id, pasteKey, isMcp, validDomains, choices } = context;
  const sampleText = sample.response === undefined ? "" : JSON.stringify(sample.response, undefined, 2);
  const editor = h("textarea", {
    id: `${id}/response`,
    "aria-label": `Response of ${target.name}`,
    placeholder: "Paste a response here",
    spellcheck: "false",
    wrap: "off",
  });
  const reset = h("button", { type: "button", class: "quiet" }, "Reset");
  const origin = h("span", "");
  const summary = h("span", { class: "muted", role: "status" });
  const output = h("div", "output");
  const offers = h("div", "offers");
  const pastedText = (): string | undefined => {
    const paste = choices.pasted.get(pasteKey);
    return paste?.isSetAside ? undefined : paste?.text;
  };

  function update(): void {
    const isPasted = pastedText() !== undefined;
    const isReal = isPasted || sample.responseOrigin === "opExample" || sample.responseOrigin === "example";
    const outcome = drawResults(target, editor.value, {
      isMcp,
      expected: sample.response,
      validDomains: isReal ? validDomains : undefined,
    });
    if (isPasted) fill(origin, badge("accent", "Your response"));
    else fill(origin, sampleText && badge(isReal ? "good" : "warn", ORIGIN_LABELS[sample.responseOrigin]));
    reset.hidden = !isPasted;
    fill(offers, !isPasted && drawOffers(context, target.name, editor.id));
    fill(summary, outcome.summary);
    fill(output, outcome.content);
  }

  editor.value = pastedText() ?? sampleText;
  editor.addEventListener("input", () => {
    choices.pasted.set(pasteKey, { text: editor.value, name: target.name });
    update();
  });
  reset.addEventListener("click", () => {
    setAside(context);
    editor.value = sampleText;
    update();
    editor.focus();
  });
  update();

  return h(
    "div",
    "pair response",
    h(
      "div",
      "editor",
      labelRow("h5", "Response", origin, reset),
      editor,
      h("p", "muted small", "Paste a real one to try it. It stays in this tab."),
      offers,
    ),
    h(
      "div",
      "",
      labelRow("h5", target.command ? "Results and cards" : "Citations and cards", summary),
      output,
      drawPaths(target),
    ),
  );
}

/** What was set aside here, and what was pasted for a function that has since been renamed or removed. */
function drawOffers(
  { pasteKey, pasteKeys, choices: { pasted }, redraw }: FunctionContext,
  name: string,
  editorId: string,
): Child {
  const offered = [...pasted].filter(
    ([from, { text }]) => (from === pasteKey || !pasteKeys.has(from)) && text.trim() !== "",
  );
  return offered.map(([from, paste]) => {
    const label = `Bring back your response${from === pasteKey ? "" : ` of ${paste.name}`}`;
    const button = h("button", { type: "button", class: "quiet" }, label);
    button.addEventListener("click", () => {
      const displaced = pasted.get(pasteKey);
      pasted.delete(from);
      if (displaced && from !== pasteKey) pasted.set(from, displaced);
      pasted.set(pasteKey, { text: paste.text, name });
      redraw();
      document.getElementById(editorId)?.focus();
    });
    return button;
  });
}

function drawPaths({ semantics, command }: FunctionView): Child {
  if (command) return undefined;
  if (!semantics)
    return h(
      "p",
      "paths",
      `With no ${worded("@responseSemantics", "response_semantics")}, Copilot looks for members with usual names.`,
    );
  const paths = Object.entries({ data_path: semantics.data_path, ...semantics.properties });
  return h(
    "p",
    "paths",
    paths.map(([name, path]) => h("span", "", `${name} `, code(path), " ")),
  );
}
