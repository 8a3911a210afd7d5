// The APIs whose operations take permissions, and which permissions belong to each.
import { getOverloadedOperation, type Namespace, type Operation } from "@typespec/compiler";
import { isInProject } from "../../decorators/places.js";
import { groupBy, unique } from "../../permissions/collections.js";
import type { Permission } from "../../permissions/types.js";
import { isPublic } from "../action/auth.js";
import type { Reader } from "../reader.js";
import type { AppliedTerms } from "./applied-terms.js";
import type { KnownPermission } from "./declarations.js";
import { listHttpApis } from "./operations.js";
import type { Terms } from "./terms.js";

export interface Service {
  api: Namespace;
  /** Whether the project answers for it: it is not a library's, or the project has given it permissions. */
  isOwn: boolean;
  operations: ServedOperation[];
  /** Those of the source that it grants or requires, and the project's that nothing does and that go with them. */
  permissions: KnownPermission[];
  /** Those that it grants or requires, and that are not the project's. */
  others: Permission[];
}

export interface ServedOperation {
  operation: Operation;
  /** The nearest first. */
  levels: Terms[][];
  leftBehind: Terms[];
  needsNone: boolean;
}

export function readServices(
  reader: Reader,
  applied: AppliedTerms,
  declared: readonly KnownPermission[],
): Service[] {
  const { program } = reader;
  const root = program.getGlobalNamespaceType();
  const services = [...listHttpApis(program, applied)].flatMap(([api, served]): Service | [] => {
    const operations = served.map((operation) => ({
      operation,
      levels: applied.of(operation),
      leftBehind: applied.leftBehind(operation),
      needsNone: isPublic(program, operation) || getOverloadedOperation(program, operation) !== undefined,
    }));
    const terms = unique(operations.flatMap(({ levels }) => levels.flat()));
    if (terms.length === 0) return [];
    const permissions = unique(terms.flatMap(({ known, companions }) => [known, ...companions]));
    const isOwn = api === root || isInProject(program, api) || permissions.some(isOfProject);
    const others = permissions.flatMap((known) => (isOfProject(known) ? [] : known.permission));
    return {
      api,
      isOwn,
      operations,
      others,
      permissions: permissions.filter(({ origin }) => origin !== "elsewhere"),
    };
  });

  const used = new Set(services.flatMap(({ permissions }) => permissions));
  const unused = declared.filter((known) => isOfProject(known) && !used.has(known));
  const owners = services.filter(({ permissions }) => permissions.some(isOfProject));
  if (owners.length === 0 && unused.length > 0)
    services.push({ api: root, isOwn: true, operations: [], permissions: unused, others: [] });
  const homes = Array.from(
    groupBy(unused, ({ member }) => member.enum),
    ([all, spare]) => {
      const users = owners.filter(({ permissions }) => permissions.some(({ member }) => member.enum === all));
      return { spare, users: users.length > 0 ? users : owners };
    },
  );
  for (const { spare, users } of homes) for (const { permissions } of users) permissions.push(...spare);

  for (const service of services.filter(({ isOwn }) => isOwn)) reportDuplicates(reader, service, declared);
  return services;
}

export function isOfProject({ origin }: KnownPermission): boolean {
  return origin === "project";
}

/** A name stands for one permission in a service's files and tokens. Two services may each have their own. */
function reportDuplicates(
  { report }: Reader,
  { permissions }: Service,
  declared: readonly KnownPermission[],
): void {
  const held = new Set(permissions);
  const inOrder = declared.filter((known) => held.has(known));
  for (const [name, [first, ...others]] of groupBy(inOrder, ({ permission }) => permission.name)) {
    const values = { name, first: `${first.member.enum.name}.${first.member.name}` };
    for (const { member } of others.filter(isOfProject)) report("duplicate-permission", member, values);
  }
}
