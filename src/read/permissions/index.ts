import type { Action, ProjectPermissions } from "../../model/types.js";
import { Catalog } from "../../permissions/catalog.js";
import type { Place } from "../../source/place.js";
import type { Reader } from "../reader.js";
import { AppliedTerms } from "./applied-terms.js";
import { Catalogs } from "./catalogs.js";
import { readDeclarations } from "./declarations.js";
import { readGuardedApis } from "./operations.js";
import { readSignIns } from "./sign-ins.js";

/**
 * Reads what the source declares. That must come before the actions are read, because applying an API version
 * copies decorators. The result finishes the job, and gives the actions their scopes.
 * After an error here it gives nothing, since warnings about a half-read model would mislead.
 */
export function readPermissions(
  reader: Reader,
  anchor: Place | undefined,
): (actions: readonly Action[]) => ProjectPermissions | undefined {
  const countErrors = (): number =>
    reader.program.diagnostics.filter(({ severity }) => severity === "error").length;
  const errorsBefore = countErrors();
  const catalogs = new Catalogs(reader, anchor);
  const declarations = readDeclarations(reader, catalogs);
  const applied = new AppliedTerms(reader, declarations);
  const apis = readGuardedApis(reader, applied, catalogs);
  if (countErrors() > errorsBefore) return () => undefined;

  const written = [...declarations.values()].flatMap((known) => (known && !known.catalog ? known : []));
  const own = written.flatMap(({ permission, isOwn }) => (isOwn ? permission : []));
  const declared = new Catalog([...written.map(({ permission }) => permission), ...own]);
  return (actions) => {
    const signIns = actions.flatMap((action) => readSignIns(reader, { applied, catalogs, declared }, action));
    applied.reportUnreached();
    return { declared: own, apis, signIns };
  };
}
