import { formatSpot, type Problem } from "../../problem.js";
import type { View } from "../view.js";
import type { Choices } from "./choices.js";
import { badge, code, counted, h, type Child } from "./dom.js";
import { worded } from "./wording.js";

const MOST_SHOWN = 100;

/** Errors are always in view. Warnings alone are folded until they are asked for. */
export function drawProblems({ problems, isStale, subjects }: View, { isOpen }: Choices): Child {
  if (problems.length === 0) return undefined;
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity === "warning");
  const counts = [
    errors.length > 0 && counted(errors.length, "error"),
    warnings.length > 0 && counted(warnings.length, "warning"),
  ];
  const details = h(
    "details",
    {
      class: `panel problems ${errors.length > 0 ? "failed" : ""}`,
      open: errors.length > 0 || isOpen.get("problems") === true,
    },
    h(
      "summary",
      { id: "problems" },
      h(
        "strong",
        "",
        `${errors.length > 0 ? worded("The project does not compile", "The package fails its check") : worded("The project compiles", "The package passes its check")}: ${counts.filter(Boolean).join(", ")}`,
      ),
      isStale && subjects.length > 0 && h("span", "muted", "Below is the last version that could be read."),
    ),
    h(
      "ul",
      "",
      [...errors, ...warnings].slice(0, MOST_SHOWN).map(drawProblem),
      problems.length > MOST_SHOWN &&
        h("li", "muted", `And ${problems.length - MOST_SHOWN} more, which the terminal lists.`),
    ),
  );
  if (errors.length === 0) details.addEventListener("toggle", () => isOpen.set("problems", details.open));
  return details;
}

function drawProblem({ severity, code: name, message, spot, ...lines }: Problem): HTMLElement {
  const excerpt = lines.originExcerpt ?? lines.excerpt;
  return h(
    "li",
    "",
    h(
      "div",
      "label-row",
      badge(severity === "error" ? "bad" : "warn", severity),
      spot && code(formatSpot(spot)),
      name && h("span", "muted small", name),
    ),
    h("p", "lines", message),
    excerpt && h("pre", "", excerpt.before, h("mark", "", excerpt.marked || " "), excerpt.after),
  );
}
