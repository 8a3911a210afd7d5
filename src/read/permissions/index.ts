import { isInProject } from "../../decorators/places.js";
import { wordFinding } from "../../diagnostics/report.js";
import type { Action, ProjectPermissions, SignIn } from "../../model/types.js";
import { Catalog } from "../../permissions/catalog.js";
import type { Place } from "../../source/place.js";
import type { Reader } from "../reader.js";
import { readGuardedApis } from "./apis.js";
import { AppliedTerms } from "./applied-terms.js";
import { Catalogs } from "./catalogs.js";
import { readDeclarations } from "./declarations.js";
import { Editions } from "./editions.js";
import { isOfProject, readServices } from "./services.js";
import { readSignIns } from "./sign-ins.js";

/**
 * Reads what the source declares. That must come before the actions are read, because applying an API version
 * copies decorators. The result finishes the job, and gives the actions their scopes.
 * After an error here it gives nothing, since warnings about a half-read model would mislead.
 */
export function readPermissions(
  whole: Reader,
  anchor: Place | undefined,
): (actions: readonly Action[]) => Promise<ProjectPermissions | undefined> {
  const reader = withoutLibraryWarnings(whole);
  const countErrors = (): number =>
    reader.program.diagnostics.filter(({ severity }) => severity === "error").length;
  const errorsBefore = countErrors();
  const catalogs = new Catalogs(reader, anchor);
  const declarations = readDeclarations(reader, catalogs);
  const applied = new AppliedTerms(reader, declarations);
  const written = [...declarations.values()].flatMap((known) => (known && !known.catalog ? known : []));
  const services = readServices(reader, applied, written);
  if (countErrors() > errorsBefore) return async () => undefined;

  return async (actions) => {
    const editions = new Editions(reader, catalogs);
    const apis = await readGuardedApis(
      reader,
      services.filter(({ isOwn }) => isOwn),
      editions,
      anchor,
    );
    const own = written.filter(isOfProject).map(({ permission }) => permission);
    const declared = new Catalog([...written.map(({ permission }) => permission), ...own]);
    const sources = { applied, catalogs, declared, services, editions };
    const signIns: SignIn[] = [];
    for (const action of actions) signIns.push(...(await readSignIns(reader, sources, action)));
    applied.reportUnused();
    return { declared: own, apis, signIns };
  };
}

/** How a library declares and grants its permissions is its owner's affair, as a catalog's content is. */
function withoutLibraryWarnings(reader: Reader): Reader {
  return {
    ...reader,
    report(key, at, values, fixes) {
      if (!at || isInProject(reader.program, at) || wordFinding(key, values).severity === "error")
        reader.report(key, at, values, fixes);
    },
  };
}
