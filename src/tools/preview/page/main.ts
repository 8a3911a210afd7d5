import type { Subject, View } from "../view.js";
import { drawAgent } from "./agent-section.js";
import { forLanguage, inLanguage, keptChoices } from "./choices.js";
import { fill, h, type Child } from "./dom.js";
import { drawBar, drawContents, hasFunctionsSection, unfoldTarget } from "./frame.js";
import { drawFunctions, pasteKeysOf } from "./functions-section.js";
import { keepingPlace } from "./place.js";
import { drawProblems } from "./problems-section.js";
import { drawReach, drawReachSummary } from "./reach-section.js";
import { drawConnectors, drawSkills } from "./skills-section.js";
import "./styles/index.css";
import { worded } from "./wording.js";

const choices = keptChoices();
const status = h("span", { id: "status", class: "status", role: "status" });
const root = document.body.appendChild(h("div", ""));
let view: View = JSON.parse(document.getElementById("view")?.textContent ?? "");

function draw(): void {
  const { subjects, problems, isStale } = view;
  const subject = subjects.find(({ id }) => id === choices.subject) ?? subjects[0];
  if (subject) {
    choices.subject = subject.id;
    choices.language =
      subject.languages.find((tag) => tag === choices.wantedLanguage) ?? subject.languages[0];
    document.title = `${inLanguage(subject.name, choices)} · Preview`;
  }
  const nothing =
    isStale || problems.length > 0
      ? undefined
      : "The project has no @agent, @plugin, action or message extension yet.";
  fill(
    root,
    h("a", { id: "skip", class: "skip", href: "#main" }, "Skip to the content"),
    drawBar(subjects, subject, choices, status, redraw),
    h(
      "div",
      "layout",
      subject && drawContents(subject),
      h(
        "main",
        { id: "main", tabindex: "-1" },
        drawProblems(view, choices),
        subject ? drawSubject(subject) : nothing && h("p", "empty", nothing),
      ),
    ),
  );
}

function drawSubject(subject: Subject): Child {
  const reach = forLanguage(subject.translatedReach, choices) ?? subject.reach;
  const pasteKeys = new Set(view.subjects.flatMap((each) => [...pasteKeysOf(each, view.subjects).values()]));
  const gaps = [
    subject.beyondReach ?? [],
    view.isIncomplete ? "A part could not be read, so it may reach more than is shown." : [],
  ].flat();
  return [
    drawAgent(subject, choices),
    drawReachSummary(reach, gaps),
    drawSkills(subject),
    drawConnectors(subject, choices),
    hasFunctionsSection(subject) && drawFunctions(subject, view.subjects, { choices, pasteKeys, redraw }),
    drawReach(reach, gaps),
  ];
}

function redraw(): void {
  keepingPlace(root, draw);
}

/** The errors are at the top of the page, so the status, which is always in view, says that there are some. */
function showStatus(isConnected: boolean): void {
  const hasErrors = view.problems.some(({ severity }) => severity === "error");
  status.dataset.state = isConnected ? (hasErrors ? "failed" : "live") : "stopped";
  const stale = view.isStale && view.subjects.length > 0 && ", so this page is out of date";
  if (!isConnected) fill(status, "The command has stopped, so this page may be out of date");
  else if (hasErrors)
    fill(status, h("a", { href: "#problems" }, worded("Does not compile", "Has errors"), stale));
  else fill(status, "Following your changes");
}

function follow(): void {
  const events = new EventSource("/events");
  events.addEventListener("error", () => keepingPlace(root, () => showStatus(false)));
  events.addEventListener("message", ({ data }: MessageEvent<string>) =>
    keepingPlace(root, () => {
      if (data !== JSON.stringify(view)) {
        view = JSON.parse(data);
        draw();
      }
      showStatus(true);
    }),
  );
}

draw();
unfoldTarget(location.hash);
root.addEventListener("click", ({ target }) => {
  if (target instanceof Element) unfoldTarget(target.closest("a[href^='#']")?.getAttribute("href") ?? "");
});
if (document.body.dataset.mode === "served") follow();
