import { Members, type Notice } from "./members.js";
import type { Deployment, Format, Permission } from "./types.js";

/** Adds what a provisioningInfo.json says to `permissions`, with an entry for each name that is new. */
export function readProvisioning(
  json: unknown,
  permissions: Map<string, Permission>,
  notice: Notice | undefined,
): Format {
  const root = new Members(json, "provisioning");
  root.string("$schema");
  const graph = root.object("permissionDeployments");
  const entries = graph ?? root.object("permissions") ?? root.lacks('permissions" or "permissionDeployments');
  root.noticeRest(notice);

  for (const name of entries.keys()) {
    const permission = permissions.get(name) ?? {
      name,
      info: {},
      schemes: new Map(),
      grants: [],
      deployments: [],
    };
    permission.deployments = graph
      ? (graph.objects(name) ?? []).map((entry) => readGraphEntry(entry, notice))
      : readDraftEntry(permission, entries.child(name), notice);
    if (permission.deployments.length > 0) permissions.set(name, permission);
    else notice?.("names in the provisioning file that are deployed nowhere, left out of that file", name);
  }
  return graph ? "graph" : "draft";
}

function readGraphEntry(entry: Members, notice: Notice | undefined): Deployment {
  const deployment: Deployment = {
    scheme: entry.string("scheme") ?? entry.lacks("scheme"),
    environments: (entry.string("environment") ?? "").split(";").filter((name) => name !== ""),
    id: entry.string("id"),
    resourceAppId: entry.string("resourceAppId") || undefined,
    isHidden: entry.boolean("isHidden"),
    isEnabled: entry.boolean("isEnabled"),
    supportsMSA: entry.boolean("supportsMSA"),
  };
  entry.noticeRest(notice);
  return deployment;
}

function readDraftEntry({ info }: Permission, entry: Members, notice: Notice | undefined): Deployment[] {
  if (entry.peek("pathSets") !== undefined) {
    entry.refuse("pathSets", "This is a permissions.json, where a provisioningInfo.json is expected.");
  }
  const written = entry.string("resourceAppId");
  const resourceAppId = written === info.resourceAppId ? undefined : written;
  const deployments: Deployment[] = [];
  for (const [environment, place] of readEnvironments(entry)) {
    for (const [version, release] of (place.object("versions") ?? place.lacks("versions")).children()) {
      const schemes = release.objects("schemes") ?? release.lacks("schemes");
      for (const [scheme, state] of schemes.flatMap((each) => each.children())) {
        const isDisabled = state.boolean("isDisabled");
        deployments.push({
          scheme,
          environments: [environment],
          versions: [version],
          id: state.string("id"),
          resourceAppId,
          isPresent: state.boolean("isPresent"),
          isHidden: state.boolean("isHidden"),
          isEnabled: !isDisabled,
        });
        state.noticeRest(notice);
      }
      release.noticeRest(notice);
    }
    place.noticeRest(notice);
  }
  if (deployments.length === 0) info.resourceAppId ??= written;
  entry.noticeRest(notice);
  return deployments;
}

/** The proposal's example has an object here, and its prose an array. */
function readEnvironments(entry: Members): [string, Members][] {
  const holders = Array.isArray(entry.peek("environments"))
    ? entry.objects("environments")
    : [entry.object("environments") ?? []].flat();
  return (holders ?? []).flatMap((holder) => holder.children());
}
