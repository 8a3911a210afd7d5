import type {
  DiagnosticTarget,
  Enum,
  EnumMember,
  Interface,
  Namespace,
  Operation,
  Program,
  Type,
} from "@typespec/compiler";
import type {
  Deployment,
  PermissionInfo,
  SchemeInfo,
  TypeSpecM365CopilotPermissionsDecorators,
} from "../../generated-defs/TypeSpec.M365.Copilot.Permissions.js";
import { Store } from "./store.js";

export interface WrittenGrant {
  permission: EnumMember;
  grant?: Type;
}

export interface CatalogReference {
  file: string;
  provisioningFile?: string;
}

export const permissionEnums = new Store<Enum, { defaults?: PermissionInfo }>("permissions");
export const permissionInfos = new Store<EnumMember, { info: PermissionInfo }>("permissionInfo");
export const permissionSchemes = new Store<EnumMember, { scheme: EnumMember; info: SchemeInfo }>(
  "permissionScheme",
);
export const provisionings = new Store<EnumMember, { scheme: EnumMember; info: Deployment }>("provisioning");
export const permissionGrants = new Store<Operation | Interface | Namespace, WrittenGrant>("permission");
export const permissionPaths = new Store<Operation, { path: string }>("permissionPath");
export const permissionCatalogs = new Store<Namespace | Enum, CatalogReference>("permissionCatalog");

/** Something that has one of these decorators, if anything does. */
export function firstPermissionUse(program: Program): DiagnosticTarget | undefined {
  const stores = [
    permissionEnums,
    permissionCatalogs,
    permissionGrants,
    permissionInfos,
    permissionSchemes,
    provisionings,
  ];
  return stores.map((store) => store.targets(program)[0]).find((target) => target !== undefined);
}

export const permissionDecorators: TypeSpecM365CopilotPermissionsDecorators = {
  permissions: (context, target, defaults) => permissionEnums.record(context, target, { defaults }),
  permissionInfo: (context, target, info) => permissionInfos.record(context, target, { info }),
  permissionScheme: (context, target, scheme, info) =>
    permissionSchemes.record(context, target, { scheme, info }),
  provisioning: (context, target, scheme, info) => provisionings.record(context, target, { scheme, info }),
  permission: (context, target, permission, grant) =>
    permissionGrants.record(context, target, { permission, grant }),
  permissionPath: (context, target, path) => permissionPaths.record(context, target, { path }),
  permissionCatalog: (context, target, file, provisioningFile) =>
    permissionCatalogs.record(context, target, { file, provisioningFile }),
};
