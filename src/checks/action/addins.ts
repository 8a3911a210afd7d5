// Copilot runs an add-in's function through the action of the same id in the app manifest.
import type { Report } from "../../diagnostics/report.js";
import { withWorkers } from "../../model/contents.js";
import type { ActionFunction, Project } from "../../model/types.js";
import { asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { matches } from "../forms.js";

export function checkAddins({ packages }: Project, report: Report): void {
  for (const { agent, app, written } of packages) {
    const { extensions } = app.manifest;
    const declared = objectsIn(extensions)
      .flatMap(({ runtimes }) => objectsIn(runtimes))
      .flatMap(({ actions }) => objectsIn(actions));
    // A compile has said so if the app lacks a worker's add-in altogether.
    const agents = withWorkers(agent).filter((each) => each === agent || extensions || written);
    for (const { runtimes, functions } of agents.flatMap(({ actions }) => actions))
      for (const target of functions)
        if (target.runtime.kind === "local" && runtimes.includes(target.runtime))
          checkDeclared(target, declared, report);
  }
}

function checkDeclared(target: ActionFunction, declared: readonly JsonObject[], report: Report): void {
  const { name } = target;
  const at = placeOf(target, "name");
  const ids = declared.flatMap(({ id }) => asString(id) ?? []);
  const types = declared.filter(({ id }) => id === name).map(({ type }) => String(type));
  if (types.some((type) => matches(type, /executeDataFunction/)) || ids.some(hasPlaceholder)) return;
  if (types[0] !== undefined) report("addin-function-not-declared/type", at, { name, type: types[0] });
  else report("addin-function-not-declared", at, { name, suggestion: didYouMean(name, ids) });
}
