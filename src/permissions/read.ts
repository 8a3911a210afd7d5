// Reads permissions.json. One reader takes both formats and the draft's older spellings, since none clash.
import { isRecord, Members, type Notice } from "./members.js";
import { PathSetReader, readAlsoRequires } from "./read-path-set.js";
import { readProvisioning } from "./read-provisioning.js";
import {
  LEVEL_WORDS,
  type Format,
  type Grant,
  type Permission,
  type PermissionInfo,
  type SchemeInfo,
} from "./types.js";

export interface PermissionDocument {
  format: Format;
  permissions: Map<string, Permission>;
}

const LEVELS = [1, 2, 3, 4, 5];

/** Takes parsed JSON, and throws a `PermissionsFormatError` for what is in neither format. */
export function readDocument(json: unknown, provisioning?: unknown, notice?: Notice): PermissionDocument {
  const root = new Members(json, "permissions");
  if (isProvisioningDocument(json)) {
    const [key = ""] = root.keys();
    root.refuse(
      key,
      "This is a provisioningInfo.json. Name its permissions.json first, and this file second.",
    );
  }
  const schema = root.string("$schema");
  const entries = (root.object("permissions") ?? root.lacks("permissions")).children();
  root.noticeRest(notice);

  const pathSets = new PathSetReader(notice);
  const permissions = new Map(
    entries.map(([name, entry]) => [name, readPermission(name, entry, pathSets, notice)]),
  );
  const provisioningFormat =
    provisioning === undefined ? undefined : readProvisioning(provisioning, permissions, notice);
  const isGraph =
    provisioningFormat === "graph" ||
    schema?.includes("kibali") ||
    entries.some(([, entry]) => hasGraphMembers(entry));
  return { format: isGraph ? "graph" : "draft", permissions };
}

export function isProvisioningDocument(json: unknown): boolean {
  if (!isRecord(json)) return false;
  if (!isRecord(json.permissions)) return isRecord(json.permissionDeployments);
  return Object.values(json.permissions).some((each) => isRecord(each) && each.environments && !each.schemes);
}

function hasGraphMembers(entry: Members): boolean {
  const hasTextValues = (paths: unknown): boolean =>
    isRecord(paths) && Object.values(paths).some((value) => typeof value === "string");
  return (
    entry.peek("authorizationType") !== undefined ||
    entry.peek("ownerInfo") !== undefined ||
    (entry.objects("pathSets") ?? []).some((pathSet) => hasTextValues(pathSet.peek("paths")))
  );
}

function readPermission(
  name: string,
  entry: Members,
  pathSets: PathSetReader,
  notice: Notice | undefined,
): Permission {
  const info = readInfo(entry, notice);
  const written = (entry.object("schemes") ?? entry.lacks("schemes")).children();
  const schemes = new Map(written.map(([key, scheme]) => [key, readScheme(scheme, notice)]));
  const required = readAlsoRequires(entry);
  const tables = (entry.objects("pathSets") ?? []).map((pathSet) =>
    pathSets.read(name, [...schemes.keys()], required, pathSet),
  );
  entry.noticeRest(notice);
  let grants: Grant[] | undefined;
  return {
    name,
    info,
    schemes,
    tables,
    get grants() {
      return (grants ??= tables.flatMap((table) => table.paths.flatMap((path) => table.grantsOn(path))));
    },
    deployments: [],
  };
}

function readInfo(entry: Members, notice: Notice | undefined): PermissionInfo {
  const provisioning = entry.object("provisioningInfo");
  const owner = entry.object("ownerInfo");
  const info: PermissionInfo = {
    note: entry.string("note"),
    implicit: entry.boolean("implicit"),
    privilegeLevel: entry.oneOf(LEVEL_WORDS, "privilegeLevel"),
    documentationWebUrl: entry.string("documentationWebUrl"),
    authorizationType: entry.string("authorizationType"),
    ownerSecurityGroup:
      owner?.string("ownerSecurityGroup") ??
      provisioning?.string("ownerSecurityGroup", "ownerEmail") ??
      entry.string("ownerSecurityGroup", "ownerEmail"),
    resourceAppId: provisioning?.string("resourceAppId") ?? entry.string("resourceAppId"),
    isHidden: provisioning?.boolean("isHidden") ?? entry.boolean("isHidden"),
    requiredEnvironments:
      provisioning?.strings("requiredEnvironments") ?? entry.strings("requiredEnvironments"),
  };
  provisioning?.noticeRest(notice);
  owner?.noticeRest(notice);
  return info;
}

function readScheme(scheme: Members, notice: Notice | undefined): SchemeInfo {
  const info: SchemeInfo = {
    adminDisplayName: scheme.string("adminDisplayName"),
    adminDescription: scheme.string("adminDescription"),
    userDisplayName: scheme.string("userDisplayName", "userConsentDisplayName", "consentDisplayName"),
    userDescription: scheme.string("userDescription", "userConsentDescription", "consentDescription"),
    requiresAdminConsent: scheme.boolean("requiresAdminConsent"),
    isPreauthorizationOnly: scheme.boolean("isPreauthorizationOnly"),
    privilegeLevel: scheme.oneOf(LEVELS, "privilegeLevel"),
  };
  scheme.noticeRest(notice);
  return info;
}
