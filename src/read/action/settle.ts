// The one way from an operation to a function. What a version leaves of an operation is settled here, before
// anything asks which runtime calls it or how the agent reaches it.
import type { Namespace, Operation } from "@typespec/compiler";
import { inheritedFrom, lineageOf, namespaceOf } from "../../decorators/containers.js";
import { apiOf, findSource, type Selection } from "../agent/selection.js";
import { snapshotOf } from "../compiler/snapshot.js";
import type { Reader, SettledGrant } from "../reader.js";
import { chooseVersions, existsIn, versionAround, type Versions } from "./api-version.js";

export interface SettledApi extends Selection {
  /** The agent that calls it, or else the API itself. */
  user: Namespace;
  grants: SettledGrant[];
  /** Those that the version in use lacks. */
  absent: Operation[];
  versions: Versions;
  version?: string;
}

export async function settle(reader: Reader, selection: Selection, user: Namespace): Promise<SettledApi> {
  const { program } = reader;
  const { api } = selection;
  const versions = chooseVersions(
    program,
    user,
    api,
    selection.grants.map(({ source }) => source),
  );
  const toCurrent = await snapshotOf(program, versions);
  const grants: SettledGrant[] = [];
  const absent: Operation[] = [];
  for (const { operation, source } of selection.grants) {
    if (!isInVersion(reader, versions, operation)) absent.push(source);
    else
      grants.push({
        operation,
        source,
        current: { operation: toCurrent(operation), source: toCurrent(source) },
      });
  }
  const homes = [api, ...grants.map(({ source }) => findSource(program, source, api)?.api)];
  const [version] = homes.flatMap((home) => versionAround(versions, home) ?? []);
  return { ...selection, user, grants, absent, versions, version };
}

/** An operation that only comes along with its API or its interface may be absent. One that is asked for by name may not. */
function isInVersion({ program, report }: Reader, versions: Versions, operation: Operation): boolean {
  if (versions.size === 0) return true;
  const home = apiOf(program, operation);
  const lineage = lineageOf(operation);
  // Within one API, `op is` only borrows a signature, which may outlive the interface that it came from.
  const counted = lineage.filter(
    (each) => each === operation || ![home, undefined].includes(apiOf(program, each)),
  );
  const lacking = counted.findLast((each) => !existsIn(versions, each));
  if (!lacking) return true;

  const own = operation.decorators.filter((each) => !lacking.decorators.includes(each));
  const isExpected = !existsIn(versions, { ...operation, decorators: own });
  const isNamed = lineage.slice(0, lineage.indexOf(lacking)).some((each) => !inheritedFrom(each));
  if (isNamed && !isExpected) {
    const version = versionAround(versions, namespaceOf(lacking)) ?? "in use";
    report("operation-not-in-version", operation, { name: lacking.name, version });
  }
  return false;
}
