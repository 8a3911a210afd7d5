// What a format cannot hold of a permission.
import { groupBy, unique } from "./collections.js";
import { isPlainChoice } from "./requirement.js";
import { GRAPH_SCHEMES, toLevelWord, type Format, type Permission, type PermissionInfo } from "./types.js";
import { draftLevel, draftResourceAppId } from "./write-draft.js";
import { isSameEntry } from "./write-graph.js";
import { isListed } from "./write.js";

export interface Loss {
  /** The part of the permission that has the value, and the member that is it. */
  holder: object;
  member?: string;
  /** What the format has no place for. */
  what: string;
  /** What the files say instead. */
  outcome: string;
}

const LEFT_OUT = "it is left out";

export function findLosses(permission: Permission, format: Format): Loss[] {
  return format === "draft" ? lostInDraft(permission) : lostInGraph(permission);
}

/** What has no place in either file, because a permission without a scheme is not in permissions.json. */
export function unlistedInfo(permission: Permission): string[] {
  if (isListed(permission)) return [];
  const { resourceAppId, isHidden, ...rest } = permission.info;
  return Object.entries(rest).flatMap(([member, value]) => (value === undefined ? [] : member));
}

function leftOut<T extends object>(holder: T, ...members: (keyof T & string)[]): Loss[] {
  return members
    .filter((member) => holder[member] !== undefined)
    .map((member) => ({ holder, member, what: member, outcome: LEFT_OUT }));
}

function lostInDraft(permission: Permission): Loss[] {
  const { info, deployments } = permission;
  const schemes = [...permission.schemes.values()];
  const losses = [
    ...leftOut<PermissionInfo>(info, "authorizationType", "documentationWebUrl"),
    ...schemes.flatMap((scheme) => leftOut(scheme, "isPreauthorizationOnly")),
    ...deployments.flatMap((deployment) => leftOut(deployment, "supportsMSA")),
  ];

  const word = draftLevel(permission);
  const highest = Math.max(...schemes.map(({ privilegeLevel = 0 }) => privilegeLevel));
  for (const holder of schemes) {
    const level = holder.privilegeLevel;
    if (level === undefined || (level === highest && toLevelWord(level) === word)) continue;
    const outcome = `all schemes of "${permission.name}" are "${word}"`;
    losses.push({ holder, member: "privilegeLevel", what: "a privilege level for each scheme", outcome });
  }

  const appId = draftResourceAppId(permission);
  for (const holder of deployments) {
    if (holder.environments.length === 0) {
      losses.push({
        holder,
        member: "environments",
        what: "a deployment without an environment",
        outcome: LEFT_OUT,
      });
    } else if ((holder.resourceAppId ?? info.resourceAppId ?? appId) !== appId) {
      const outcome = `all have "${appId}"`;
      losses.push({ holder, member: "resourceAppId", what: "a resourceAppId for each deployment", outcome });
    }
  }
  return losses;
}

function lostInGraph(permission: Permission): Loss[] {
  const { info, schemes, grants, deployments } = permission;
  const losses = [
    ...leftOut(info, "requiredEnvironments"),
    ...deployments.flatMap((deployment) => leftOut(deployment, "versions", "isPresent")),
  ];

  const levels = Array.from(schemes.values(), ({ privilegeLevel }) => privilegeLevel);
  if (
    info.privilegeLevel &&
    levels.length > 0 &&
    levels.every((level) => level && toLevelWord(level) !== info.privilegeLevel)
  ) {
    const what = "a permission's privilege level beside those of its schemes";
    losses.push({ holder: info, member: "privilegeLevel", what, outcome: LEFT_OUT });
  }

  const holders = [...schemes, ...deployments.map((deployment) => [deployment.scheme, deployment] as const)];
  for (const [scheme, holder] of holders.filter(([key]) => !GRAPH_SCHEMES.includes(key))) {
    losses.push({
      holder,
      what: `the custom scheme "${scheme}"`,
      outcome: "all that concerns it is left out",
    });
  }

  for (const [first, ...others] of groupBy(deployments, ({ scheme }) => scheme).values()) {
    for (const holder of others.filter((other) => !isSameEntry(permission, first, other))) {
      losses.push({
        holder,
        what: "a second id or other flags in one scheme",
        outcome: "only the first deployment is written",
      });
    }
  }

  for (const holder of unique(
    grants.filter(({ alsoRequires }) => alsoRequires && !isPlainChoice(alsoRequires)),
  )) {
    const outcome = "they are written as the path set's alsoRequires, which Graph's tools ignore";
    losses.push({
      holder,
      member: "alsoRequires",
      what: "several permissions that are all required",
      outcome,
    });
  }
  return losses;
}
