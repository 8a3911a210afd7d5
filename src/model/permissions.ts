import type { Catalog } from "../permissions/catalog.js";
import type { Ranking } from "../permissions/ranking.js";
import type { Need } from "../permissions/search.js";
import type { Grant, Permission } from "../permissions/types.js";
import type { ActionFunction } from "./types.js";

export interface ProjectPermissions {
  /** The project's own, in source order. Their parts have places. */
  declared: Permission[];
  /** The APIs in which some operation has a `@permission`. */
  apis: GuardedApi[];
  signIns: SignIn[];
}

/** A permission that the source can refer to, and the catalog that it is from, if it is someone else's. */
export interface KnownPermission {
  permission: Permission;
  catalog?: Catalog;
  isOwn: boolean;
}

export interface GuardedApi {
  name: string;
  operations: GuardedOperation[];
}

export interface GuardedOperation {
  name: string;
  /** Those of the project's own permissions. */
  grants: Grant[];
  /** Whether it takes no permission although its neighbours do, and does not say that it is public. */
  isUnprotected: boolean;
}

/** The functions of one action that share a way to sign in, and so a token. */
export interface SignIn {
  ranking: Ranking;
  calls: Call[];
  /** The narrowest permissions that cover the calls that can be covered. */
  least: string[];
  /** The names of all permissions that could be meant. */
  known: string[];
}

export interface Call {
  target: ActionFunction;
  /** Such as `GET /me/messages`. */
  request: string;
  /** In every scheme. Empty if neither the source nor a catalog says what it takes. */
  grants: Grant[];
  need: Need;
  /** Whether its `@useAuth` lists scopes. */
  isListed: boolean;
  /** Set when a catalog should know it and none does, with a path that it would fit if a segment were a value. */
  miss?: { nearest?: string };
}
