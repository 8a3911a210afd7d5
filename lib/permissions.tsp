using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Permissions {
  /** Whom a caller acts for. A member of any other enum is a custom scheme, which the draft format holds. */
  enum Scheme {
    /** A user with a work or school account. An agent's scopes come from this scheme. */
    DelegatedWork,

    /** A user with a personal account. */
    DelegatedPersonal,

    /** An application, with no user signed in. */
    Application,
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
  extern dec permissions(target: Enum, defaults?: valueof Values.PermissionInfo);

  /** Gives one permission its facts, in place of the defaults of `@permissions`. */
  extern dec permissionInfo(target: EnumMember, info: valueof Values.PermissionInfo);

  /** Offers a permission in a scheme, with the texts of its consent prompt. Write one for each scheme. */
  extern dec permissionScheme(target: EnumMember, scheme: EnumMember, info: valueof Values.SchemeInfo);

  /** Says where a permission is deployed in a scheme, for `provisioningInfo.json`. It can be repeated. */
  extern dec provisioning(target: EnumMember, scheme: EnumMember, info: valueof Values.Deployment);

  /**
   * Lets holders of a permission call an operation, or all those of an interface or a namespace. Several are
   * alternatives, and for one permission the nearest counts. An anonymous operation inherits none.
   * `grant` is a type: write `{ }`, not `#{ }`.
   */
  extern dec permission(
    target: Operation | Interface | Namespace,
    permission: EnumMember,
    grant?: Values.Grant
  );

  /** The path that stands for an operation in `permissions.json` and in catalogs, in place of its route. */
  extern dec permissionPath(target: Operation, path: valueof string);

  /**
   * Names the `permissions.json` of someone else's API, in either format. On a service, operations without
   * `@permission` are looked up in it by method and route. On an enum, the members are its permissions.
   */
  extern dec permissionCatalog(
    target: Namespace | Enum,
    file: valueof string,
    provisioningFile?: valueof string
  );
}

namespace TypeSpec.M365.Copilot.Values {
  /** The facts of a permission that hold in all of its schemes. */
  model PermissionInfo {
    /** Whatever the other members cannot say. */
    note?: string;

    /** Whether the permission is implied, usually by those in `alsoRequires`. An agent never asks for it. */
    implicit?: boolean;

    /** The risk of consenting. Graph's format writes it as 1, 3 or 5 in each scheme that has no level. */
    privilegeLevel?: "low" | "medium" | "high";

    /** Where it is documented. Graph's format only. */
    documentationWebUrl?: string;

    /** How it is granted; only `oAuth2`, the default, can be asked for as a scope. Graph's format only. */
    authorizationType?: "oAuth2" | "RSC" | "preAuthZOnly" | "entraRBAC" | "exchangeRBAC" | "sharePointACLs";

    /** The group that answers for it. */
    ownerSecurityGroup?: string;

    /** The resource server that enforces Conditional Access for it. */
    resourceAppId?: string;

    /** Whether it is kept from public use. An agent gets a hidden permission only if no other will do. */
    isHidden?: boolean;

    /** The environments that should support it; the default is all. The draft format only. */
    requiredEnvironments?: string[];

    /** Marks a permission of another API that has no catalog. It can be referred to, and is never emitted. */
    external?: boolean;
  }

  /** A permission within one scheme. */
  model SchemeInfo {
    /** Its name as an administrator sees it. At most 100 characters in Graph's format. */
    adminDisplayName?: string;

    /** What an administrator reads before consenting. */
    adminDescription?: string;

    /** Its name as a user sees it; the draft format falls back on the administrator's. */
    userDisplayName?: string;

    /** What a user reads before consenting; the draft format falls back on the administrator's. */
    userDescription?: string;

    /** Whether only an administrator can consent. */
    requiresAdminConsent?: boolean;

    /** Whether only preauthorized applications get it. Graph's format only. */
    isPreauthorizationOnly?: boolean;

    /** The risk, from 1 (lowest). The draft format writes the highest of a permission's levels as a word. */
    privilegeLevel?: 1 | 2 | 3 | 4 | 5;
  }

  /** Where and how one scheme of a permission is deployed. */
  model Deployment {
    /** Such as `public`. The draft format needs at least one. */
    environments: string[];

    /** The API's versions. The default is each that has the permission, or `v1` without `@versioned`. The draft format only. */
    versions?: string[];

    /** The permission's GUID in these environments. */
    id?: string;

    /** In place of the permission's own. The draft format holds one for all schemes. */
    resourceAppId?: string;

    /** Whether it has been published there; the default is true. The draft format only. */
    isPresent?: boolean;

    /** In place of the permission's own. */
    isHidden?: boolean;

    /** The default is true. */
    isEnabled?: boolean;

    /** Whether personal Microsoft accounts can use it. Graph's format only. */
    supportsMSA?: boolean;
  }

  /** The terms on which a permission opens an operation. */
  model Grant {
    /** The default is all of the permission's schemes. */
    schemes?: EnumMember[];

    /** Marks the permission as the least privileged for the operation: in all granted schemes, or in these. */
    least?: boolean | EnumMember[];

    /** Permissions that the caller needs as well. `A | B` is either and `[A, B]` is both; they nest. */
    alsoRequires?: unknown;

    /** Replaces the grants of the interface and the namespaces around, which would otherwise be alternatives. */
    only?: boolean;

    /** The only properties of the response that the permission shows, such as `[Loan.id]`. */
    include?: ModelProperty[];

    /** The properties of the response that it does not show. */
    exclude?: ModelProperty[];
  }
}
