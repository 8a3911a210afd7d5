import type { Report } from "../diagnostics/report.js";
import { cardsIn, cardsOf } from "../model/contents.js";
import type { Project } from "../model/types.js";
import { placeOf } from "../source/place.js";

export function checkCards(project: Project, report: Report): void {
  const cards = [...project.packages.flatMap(cardsOf), ...cardsIn(project.looseActions)];
  for (const card of cards) {
    if (card.file !== undefined) report("invalid-card/file", placeOf(card, "file"), {});
    else if (card.type !== "AdaptiveCard") report("invalid-card", placeOf(card, "type"), {});
  }
}
