import type { Report } from "../../diagnostics/report.js";
import { agentsOf, isWritten, packedWorkers } from "../../model/contents.js";
import type { Agent, Project, Worker } from "../../model/types.js";
import { placeOf } from "../../source/place.js";
import { findCycles } from "../cycles.js";
import { GUID, matches } from "../forms.js";

const TITLE_ID = new RegExp(`[a-z]_${GUID.source}`, "i");

/** A worker is packed under each agent that uses it, so shared workers multiply. This bound is ours. */
const MOST_WORKER_FOLDERS = 500;

export function checkWorkers(project: Project, report: Report): void {
  const agents = agentsOf(project);
  const links = agents.map((agent): Worker => ({ agent }));
  const cycles = findCycles(
    links,
    ({ agent }) => [...(agent?.workers ?? [])],
    ({ agent }) => agent,
  );
  for (const { closing } of cycles)
    report("invalid-worker/cycle", placeOf(closing), { name: closing.agent?.declaredName ?? "" });
  const crowded = new Set(cycles.length > 0 || isWritten(project) ? [] : agents.filter(hasTooManyWorkers));
  // An agent that is crowded because its worker is would only repeat the message.
  for (const agent of crowded) {
    if (!packedWorkers(agent).some((worker) => crowded.has(worker)))
      report("too-many-workers", placeOf(agent), { limit: MOST_WORKER_FOLDERS });
  }
  for (const worker of agents.flatMap(({ workers }) => workers)) {
    const { id } = worker;
    if (id !== undefined && !matches(id, TITLE_ID)) report("invalid-worker", placeOf(worker), { id });
  }
}

function hasTooManyWorkers(agent: Agent): boolean {
  const folders = packedWorkers(agent);
  for (const worker of folders) if (folders.push(...packedWorkers(worker)) > MOST_WORKER_FOLDERS) return true;
  return false;
}
