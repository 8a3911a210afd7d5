import type {
  DecoratorContext,
  DecoratorValidatorCallbacks,
  Enum,
  EnumMember,
  Interface,
  Namespace,
  Operation,
  Type,
} from "@typespec/compiler";

export interface PermissionInfo {
  readonly note?: string;
  readonly implicit?: boolean;
  readonly privilegeLevel?: "low" | "medium" | "high";
  readonly documentationWebUrl?: string;
  readonly authorizationType?:
    | "oAuth2"
    | "RSC"
    | "preAuthZOnly"
    | "entraRBAC"
    | "exchangeRBAC"
    | "sharePointACLs";
  readonly ownerSecurityGroup?: string;
  readonly resourceAppId?: string;
  readonly isHidden?: boolean;
  readonly requiredEnvironments?: readonly string[];
  readonly external?: boolean;
}

export interface SchemeInfo {
  readonly adminDisplayName?: string;
  readonly adminDescription?: string;
  readonly userDisplayName?: string;
  readonly userDescription?: string;
  readonly requiresAdminConsent?: boolean;
  readonly isPreauthorizationOnly?: boolean;
  readonly privilegeLevel?: 1 | 2 | 3 | 4 | 5;
}

export interface Deployment {
  readonly environments: readonly string[];
  readonly versions?: readonly string[];
  readonly id?: string;
  readonly resourceAppId?: string;
  readonly isPresent?: boolean;
  readonly isHidden?: boolean;
  readonly isEnabled?: boolean;
  readonly supportsMSA?: boolean;
}

/**
 * Makes each member of an enum a permission, named by its value or else by its name. `defaults` hold for
 * all of them.
 *
 * @example
 * ```typespec
 * @permissions(#{ ownerSecurityGroup: "loans-owners" })
 * enum Can {
 *   @permissionScheme(Scheme.DelegatedWork, #{ userDisplayName: "See your loans", userDescription: "Lists your loans." })
 *   read: "Loans.Read",
 * }
 *
 * @service
 * namespace Loans {
 *   @permission(Can.read)
 *   @route("/loans")
 *   op list(): string[];
 * }
 * ```
 */
export type PermissionsDecorator = (
  context: DecoratorContext,
  target: Enum,
  defaults?: PermissionInfo,
) => DecoratorValidatorCallbacks | void;

/**
 * Gives one permission its facts, in place of the defaults of `@permissions`.
 */
export type PermissionInfoDecorator = (
  context: DecoratorContext,
  target: EnumMember,
  info: PermissionInfo,
) => DecoratorValidatorCallbacks | void;

/**
 * Offers a permission in a scheme, with the texts of its consent prompt. Write one for each scheme.
 */
export type PermissionSchemeDecorator = (
  context: DecoratorContext,
  target: EnumMember,
  scheme: EnumMember,
  info: SchemeInfo,
) => DecoratorValidatorCallbacks | void;

/**
 * Says where a permission is deployed in a scheme, for `provisioningInfo.json`. It can be repeated.
 */
export type ProvisioningDecorator = (
  context: DecoratorContext,
  target: EnumMember,
  scheme: EnumMember,
  info: Deployment,
) => DecoratorValidatorCallbacks | void;

/**
 * Lets holders of a permission call an operation, or all those of an interface or a namespace. Several are
 * alternatives, and for one permission the nearest counts. An anonymous operation inherits none.
 * `grant` is a type: write `{ }`, not `#{ }`.
 */
export type PermissionDecorator = (
  context: DecoratorContext,
  target: Operation | Interface | Namespace,
  permission: EnumMember,
  grant?: Type,
) => DecoratorValidatorCallbacks | void;

/**
 * The path that stands for an operation in `permissions.json` and in catalogs, in place of its route.
 */
export type PermissionPathDecorator = (
  context: DecoratorContext,
  target: Operation,
  path: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Names the `permissions.json` of someone else's API, in either format. On a service, operations without
 * `@permission` are looked up in it by method and route. On an enum, the members are its permissions.
 */
export type PermissionCatalogDecorator = (
  context: DecoratorContext,
  target: Namespace | Enum,
  file: string,
  provisioningFile?: string,
) => DecoratorValidatorCallbacks | void;

export type TypeSpecM365CopilotPermissionsDecorators = {
  permissions: PermissionsDecorator;
  permissionInfo: PermissionInfoDecorator;
  permissionScheme: PermissionSchemeDecorator;
  provisioning: ProvisioningDecorator;
  permission: PermissionDecorator;
  permissionPath: PermissionPathDecorator;
  permissionCatalog: PermissionCatalogDecorator;
};
