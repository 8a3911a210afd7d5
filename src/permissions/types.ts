// Permissions as plain data that holds whatever either file format can.

export type Format = "draft" | "graph";

export const GRAPH_SCHEMES: readonly string[] = ["DelegatedWork", "DelegatedPersonal", "Application"];

/** The scheme of a user who signs in with the authorization code flow. */
export const DEFAULT_SCHEME = "DelegatedWork";

export const LEVEL_WORDS = ["low", "medium", "high"] as const;

export type LevelWord = (typeof LEVEL_WORDS)[number];

export const LEVEL_OF_WORD: Readonly<Record<LevelWord, number>> = { low: 1, medium: 3, high: 5 };

export const AUTHORIZATION_TYPES = [
  "oAuth2",
  "RSC",
  "preAuthZOnly",
  "entraRBAC",
  "exchangeRBAC",
  "sharePointACLs",
] as const;

export interface PermissionInfo {
  note?: string;
  implicit?: boolean;
  privilegeLevel?: LevelWord;
  documentationWebUrl?: string;
  /** Absent means `oAuth2`. */
  authorizationType?: string;
  ownerSecurityGroup?: string;
  resourceAppId?: string;
  isHidden?: boolean;
  requiredEnvironments?: readonly string[];
}

export interface Permission {
  name: string;
  info: PermissionInfo;
  /** By scheme key. A permission that only the provisioning file knows has none. */
  schemes: Map<string, SchemeInfo>;
  readonly grants: Grant[];
  /** For one that was read from a file, its path sets, from which `grants` is made when first asked for. */
  readonly tables?: readonly GrantTable[];
  deployments: Deployment[];
  /** Only TypeSpec can say these: that it is `#deprecated`, and that the API's version in question lacks it. */
  isDeprecated?: boolean;
  isAbsent?: boolean;
}

export interface SchemeInfo {
  adminDisplayName?: string;
  adminDescription?: string;
  userDisplayName?: string;
  userDescription?: string;
  requiresAdminConsent?: boolean;
  isPreauthorizationOnly?: boolean;
  /** From 1, the lowest, to 5. */
  privilegeLevel?: number;
}

/** A permission's name, or several of which all or any are needed. */
export type Requirement = string | { all: Requirement[] } | { any: Requirement[] };

/** The conditions of a grant. */
export interface Terms {
  alsoRequires?: Requirement;
  includedProperties?: readonly string[];
  excludedProperties?: readonly string[];
}

/** One permission opens one method of one path in one scheme. */
export interface Grant extends Terms {
  permission: string;
  scheme: string;
  /** In upper case. */
  method: string;
  path: string;
  /** Whether it is marked as the least privileged way to make this request. */
  least: boolean;
}

/** A grant for each scheme, method and path. Graph's catalog has 43,000, of which an agent needs a few. */
export interface GrantTable {
  schemes: readonly string[];
  methods: readonly string[];
  paths: readonly string[];
  grantsOn(path: string): Grant[];
}

export interface Deployment {
  scheme: string;
  environments: readonly string[];
  versions?: readonly string[];
  id?: string;
  resourceAppId?: string;
  isPresent?: boolean;
  isHidden?: boolean;
  isEnabled?: boolean;
  supportsMSA?: boolean;
}

export function toLevelWord(level: number): LevelWord {
  return level < 3 ? "low" : level === 3 ? "medium" : "high";
}
