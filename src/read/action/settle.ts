// The one way from an operation to a function. What a version leaves of an operation is settled here, before
// anything asks which runtime calls it or how the agent reaches it.
import type { Namespace, Operation } from "@typespec/compiler";
import { lineageOf, outwardsFrom } from "../../decorators/containers.js";
import { isInProject } from "../../decorators/places.js";
import { findSource, isInVersion, type Selection } from "../agent/selection.js";
import { snapshotOf } from "../compiler/snapshot.js";
import type { Reader, SettledGrant } from "../reader.js";
import { chooseVersions, overruledAround, versionAround, type Versions } from "./api-version.js";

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
  const links = selection.grants.flatMap(({ operation, source }) =>
    lineageOf(operation).slice(0, lineageOf(operation).indexOf(source)),
  );
  const own = outwardsFrom(user).flatMap(({ decorators }) => decorators);
  for (const { node } of overruledAround(versions, links).filter((each) => !own.includes(each)))
    if (node && isInProject(program, node))
      reader.report("ineffective-decorator/version", node, { api: api.name });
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
        versions,
      });
  }
  const homes = [api, ...grants.map(({ source }) => findSource(program, source, api)?.api)];
  const [version] = homes.flatMap((home) => versionAround(versions, home) ?? []);
  return { ...selection, user, grants, absent, versions, version };
}
