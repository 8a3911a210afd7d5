import type { View } from "../view.js";
import { drawAgent } from "./agent-section.js";
import { inLanguage, type Choices } from "./choices.js";
import { fill, h } from "./dom.js";
import { drawBar, drawContents, hasFunctionsSection } from "./frame.js";
import { drawFunctions } from "./functions-section.js";
import { drawProblems } from "./problems-section.js";
import { drawReach, drawReachSummary } from "./reach-section.js";
import { drawConnectors, drawSkills } from "./skills-section.js";
import "./styles/index.css";

const choices: Choices = { pasted: new Map(), sample: new Map(), isOpen: new Map() };
const status = h("span", { class: "status", role: "status" });
const root = document.body.appendChild(h("div", ""));
let view: View = JSON.parse(document.getElementById("view")?.textContent ?? "");

function draw(): void {
  const { subjects, problems, isStale } = view;
  const subject = subjects.find(({ id }) => id === choices.subject) ?? subjects[0];
  if (subject) {
    choices.subject = subject.id;
    choices.language = subject.languages.find((tag) => tag === choices.language) ?? subject.languages[0];
    document.title = `${inLanguage(subject.name, choices)} · Preview`;
  }
  const nothing =
    isStale || problems.length > 0
      ? undefined
      : "The project has no @agent, @plugin, action or message extension yet.";
  keepingPlace(() =>
    fill(
      root,
      drawBar(subjects, subject, choices, status, draw),
      h(
        "div",
        "layout",
        subject && drawContents(subject),
        h(
          "main",
          "",
          drawProblems(view, choices),
          subject
            ? [
                drawAgent(subject, choices),
                drawReachSummary(subject.reach),
                drawSkills(subject),
                drawConnectors(subject, choices),
                hasFunctionsSection(subject) && drawFunctions(subject, choices),
                drawReach(subject.reach),
              ]
            : nothing && h("p", "empty", nothing),
        ),
      ),
    ),
  );
}

/** Whoever is reading or typing when the page is redrawn stays where they were. */
function keepingPlace(redraw: () => void): void {
  const before = document.activeElement;
  const { scrollY } = window;
  const scrolled = [...root.querySelectorAll("textarea, .scroller")].map(({ id, scrollTop }) => ({
    id,
    scrollTop,
  }));
  redraw();
  const after = before?.id ? document.getElementById(before.id) : undefined;
  after?.focus({ preventScroll: true });
  if (before instanceof HTMLTextAreaElement && after instanceof HTMLTextAreaElement)
    after.setSelectionRange(before.selectionStart, before.selectionEnd);
  for (const { id, scrollTop } of scrolled) document.getElementById(id)?.scrollTo({ top: scrollTop });
  window.scrollTo({ top: scrollY });
}

/** The errors are at the top of the page, so the bar says that there are some. */
function showStatus(isConnected: boolean): void {
  const hasErrors = view.problems.some(({ severity }) => severity === "error");
  status.dataset.state = isConnected ? (hasErrors ? "failed" : "live") : "stopped";
  if (!isConnected) fill(status, "The command has stopped");
  else fill(status, hasErrors ? h("a", { href: "#problems" }, "Does not compile") : "Following your changes");
}

function follow(): void {
  const events = new EventSource("/events");
  events.addEventListener("error", () => showStatus(false));
  events.addEventListener("message", ({ data }: MessageEvent<string>) => {
    if (data !== JSON.stringify(view)) {
      view = JSON.parse(data);
      draw();
    }
    showStatus(true);
  });
}

draw();
if (document.body.dataset.mode === "served") follow();
