import { isDeprecated, type Enum, type EnumMember } from "@typespec/compiler";
import {
  permissionCatalogs,
  permissionEnums,
  permissionInfos,
  permissionSchemes,
  provisionings,
} from "../../decorators/permission.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import type { Catalog } from "../../permissions/catalog.js";
import { isScopeName } from "../../permissions/scopes.js";
import type { Deployment, Permission, SchemeInfo } from "../../permissions/types.js";
import { derived, originOf, placed, placeMember, placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import type { Reader } from "../reader.js";
import type { Catalogs } from "./catalogs.js";

/** A permission that the source can refer to. */
export interface KnownPermission {
  permission: Permission;
  member: EnumMember;
  /** The project emits its own. A library's are declared as fully, and those of a catalog or another API are not. */
  origin: "project" | "library" | "elsewhere";
  catalog?: Catalog;
}

/** Every member of a permission enum. It maps to `undefined` if its fault has been reported. */
export type Declarations = Map<EnumMember, KnownPermission | undefined>;

/** The text that a member stands for, as a permission or as a scheme. */
export function textOf(member: EnumMember): string {
  return String(member.value ?? member.name);
}

export function readDeclarations(reader: Reader, catalogs: Catalogs): Declarations {
  const { program, report } = reader;
  const declarations: Declarations = new Map();
  const borrowed = permissionCatalogs.targets(program).filter((target) => target.kind === "Enum");
  for (const member of borrowed.flatMap(membersOf))
    declarations.set(member, lookUp(reader, member, catalogs));

  const enums = sortBySource(program, permissionEnums.targets(program), (each) => each);
  const own = enums.filter((each) => !borrowed.includes(each)).flatMap(membersOf);
  for (const member of own.filter((each) => !isCopy(each))) declarations.set(member, declare(reader, member));

  const stores = {
    permissionInfo: permissionInfos,
    permissionScheme: permissionSchemes,
    provisioning: provisionings,
  };
  const declaredNodes = new Set(own.map(({ node }) => node));
  const home = "a member of an enum that has @permissions and no @permissionCatalog";
  for (const [name, store] of Object.entries(stores)) {
    for (const member of store.targets(program).filter(({ node }) => !declaredNodes.has(node))) {
      for (const entry of store.applied(program, member))
        report("misplaced-decorator", placeOf(entry), { name, home });
    }
  }
  for (const target of enums) {
    const [first, second] = permissionEnums.inSourceOrder(program, target);
    if (second) report("duplicate-decorator", placeOf(second), { name: "permissions" });
    if (first?.defaults && borrowed.includes(target)) {
      report("misplaced-decorator", placeOf(first), {
        name: "permissions",
        home: "an enum without @permissionCatalog",
      });
    }
  }
  return declarations;

  /** Spreading one permission enum into another declares nothing anew. */
  function isCopy({ sourceMember }: EnumMember): boolean {
    if (!sourceMember) return false;
    return [...enums, ...borrowed].includes(sourceMember.enum) || isCopy(sourceMember);
  }
}

function membersOf(target: Enum): EnumMember[] {
  return [...target.members.values()];
}

function lookUp(
  { program, report }: Reader,
  member: EnumMember,
  catalogs: Catalogs,
): KnownPermission | undefined {
  const name = textOf(member);
  const named = catalogs.namedOn(member.enum);
  for (const catalog of named) {
    const permission = catalog.permissions.get(name);
    if (permission) return { permission, member, origin: "elsewhere", catalog };
  }
  const files = permissionCatalogs.applied(program, member.enum).map(({ file }) => file);
  if (named.length < files.length) return undefined;
  const suggestion = didYouMean(
    name,
    named.flatMap(({ permissions }) => [...permissions.keys()]),
  );
  report("not-a-permission/catalog", member, { name, file: files.join('" or "'), suggestion });
  return undefined;
}

function declare(reader: Reader, member: EnumMember): KnownPermission {
  const { program, env, report } = reader;
  const name = env.text(textOf(member), member);

  const [own, second] = permissionInfos.inSourceOrder(program, member);
  if (second) report("duplicate-decorator", placeOf(second), { name: "permissionInfo" });
  const defaults = env.fill(permissionEnums.last(program, member.enum)?.defaults);
  // One that is in the provisioning file alone takes just those defaults that concern that file.
  const isUnlisted = provisionings.has(program, member) && !permissionSchemes.has(program, member);
  const taken = isUnlisted
    ? { isHidden: defaults?.isHidden, resourceAppId: defaults?.resourceAppId, external: defaults?.external }
    : defaults;
  const { external = false, ...info } = { ...taken, ...env.fill(own?.info) };
  placed(info, toPlace(member));
  for (const key of Object.keys(info))
    placeMember(info, key, originOf(own?.info, key) ?? originOf(defaults, key));

  const schemes = new Map<string, SchemeInfo>();
  for (const entry of permissionSchemes.inSourceOrder(program, member)) {
    const scheme = textOf(entry.scheme);
    if (schemes.has(scheme)) report("duplicate-permission/scheme", placeOf(entry), { name, scheme });
    else schemes.set(scheme, env.fill(entry.info));
  }
  if (schemes.size > 0 && !isScopeName(name)) report("not-a-permission/name", member, { name });
  const deployments = provisionings.inSourceOrder(program, member).map((entry): Deployment => {
    const deployment = { ...env.fill(entry.info), scheme: textOf(entry.scheme) };
    return derived(deployment, entry.info, { scheme: originOf(entry, "scheme") });
  });
  const permission: Permission = { name, info, schemes, grants: [], deployments };
  if (isDeprecated(program, member) || isDeprecated(program, member.enum)) permission.isDeprecated = true;
  const origin = external ? "elsewhere" : isInProject(program, member.enum) ? "project" : "library";
  return { permission: placed(permission, toPlace(member)), member, origin };
}
