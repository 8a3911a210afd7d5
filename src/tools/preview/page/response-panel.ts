import type { FunctionView, Sample, SampleOrigin } from "../view.js";
import type { Choices } from "./choices.js";
import { badge, code, fill, h, type Child } from "./dom.js";
import { drawResults } from "./results.js";

export const ORIGIN_LABELS: Record<SampleOrigin, string> = {
  opExample: "From @opExample",
  example: "From @example",
  mixed: "From @example, partly made up",
  "made-up": "Made up from the types",
  implied: "Made up from the paths and the card",
};

export interface FunctionContext {
  id: string;
  isMcp: boolean;
  validDomains?: string[];
  choices: Choices;
}

/** The response in a box that can be edited, beside what it gives. */
export function drawResponsePanel(
  target: FunctionView,
  sample: Sample,
  context: FunctionContext,
): HTMLElement {
  const { id, isMcp, validDomains, choices } = context;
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

  function update(): void {
    const isPasted = choices.pasted.has(id);
    const isReal = isPasted || sample.responseOrigin === "opExample" || sample.responseOrigin === "example";
    const outcome = drawResults(target, editor.value, isMcp, isReal ? validDomains : undefined);
    if (isPasted) fill(origin, badge("accent", "Your response"));
    else fill(origin, sampleText && badge(isReal ? "good" : "warn", ORIGIN_LABELS[sample.responseOrigin]));
    reset.hidden = !isPasted;
    fill(summary, outcome.summary);
    fill(output, outcome.content);
  }

  editor.value = choices.pasted.get(id) ?? sampleText;
  editor.addEventListener("input", () => {
    choices.pasted.set(id, editor.value);
    update();
  });
  reset.addEventListener("click", () => {
    choices.pasted.delete(id);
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
      h("div", "label-row", h("h5", "label", "Response"), origin, reset),
      editor,
      h("p", "muted small", "Paste a real one to try it. It stays in this page."),
    ),
    h(
      "div",
      "",
      h(
        "div",
        "label-row",
        h("h5", "label", target.command ? "Results and cards" : "Citations and cards"),
        summary,
      ),
      output,
      drawPaths(target),
    ),
  );
}

function drawPaths({ semantics, command }: FunctionView): Child {
  if (command) return undefined;
  if (!semantics)
    return h("p", "paths", "With no @responseSemantics, Copilot looks for members with usual names.");
  const paths = Object.entries({ data_path: semantics.data_path, ...semantics.properties });
  return h(
    "p",
    "paths",
    paths.map(([name, path]) => h("span", "", `${name} `, code(path), " ")),
  );
}
