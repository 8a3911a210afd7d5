// `@typespec/openapi3` takes an operation's scopes from `setAuthentication`, which is public. But it describes each
// version from copies, whose decorators run again, so the call must be in a decorator that we add to the operation.
import type { DecoratorContext, Enum, EnumMember, Operation, Program } from "@typespec/compiler";
import { getAuthentication, setAuthentication, type HttpAuth } from "@typespec/http";
import { typeAt } from "../../decorators/places.js";
import type { GuardedOperation } from "../../model/types.js";
import { Catalog } from "../../permissions/catalog.js";
import { groupAlike, groupBy, unique } from "../../permissions/collections.js";
import { Ranking } from "../../permissions/ranking.js";
import type { Grant, Permission } from "../../permissions/types.js";
import { SIGN_IN_SCOPES } from "../../platform/sign-in.js";
import { placeOf } from "../../source/place.js";
import { findAuthHolder } from "../action/auth.js";
import type { Reader } from "../reader.js";

export interface ScopedEdition {
  member?: EnumMember;
  version?: string;
  catalog: Catalog;
  operations: readonly GuardedOperation[];
}

type OAuth = Extract<HttpAuth, { type: "oauth2" }>;

/** Gives each operation whose `@useAuth` lists no scope one alternative for each way to be allowed it. */
export async function giveScopes(
  { program, options }: Reader,
  editions: readonly ScopedEdition[],
  others: readonly Permission[],
): Promise<void> {
  if (!options.openApiScopes || !program.compilerOptions.emit?.includes("@typespec/openapi3")) return;
  const marker = await createMarker(program, editions);
  const foreign = new Catalog(others);
  const uses = editions.flatMap((edition) => edition.operations.map((guarded) => ({ edition, guarded })));
  for (const [place, inEditions] of groupBy(uses, ({ guarded }) => placeOf(guarded))) {
    const operation = typeAt(place);
    if (operation?.kind !== "Operation") continue;
    const holder = findAuthHolder(program, operation);
    const written = (holder && getAuthentication(program, holder))?.options ?? [];
    if (!written.some(({ schemes }) => schemes.some(listsNoScope))) continue;

    const decorator = (_: Pick<DecoratorContext, "program">, target: Operation, left?: Enum): void => {
      const { edition, guarded } =
        inEditions.findLast((use) => left?.members.has(use.edition.version ?? "")) ?? inEditions[0];
      const alternatives = written.flatMap(({ schemes }) => {
        const open = schemes.find(listsNoScope);
        const scoped = open ? withScopes(open, guarded.grants, edition, foreign) : [];
        if (scoped.length === 0) return { schemes };
        return scoped.map((scheme) => ({ schemes: schemes.map((each) => (each === open ? scheme : each)) }));
      });
      setAuthentication(program, target, { options: alternatives });
    };
    operation.decorators.push({ decorator, args: marker ? [{ value: marker, jsValue: marker }] : [] });
    decorator({ program }, operation, marker);
  }
}

/** An enum of which each version's copy keeps one member, so that a decorator can tell which version it is in. */
async function createMarker(program: Program, editions: readonly ScopedEdition[]): Promise<Enum | undefined> {
  if (editions.length < 2) return undefined;
  const [{ $ }, { $added, $removed }] = await Promise.all([
    import("@typespec/compiler/typekit"),
    import("@typespec/versioning"),
  ]);
  const marker = $(program).enum.create({
    name: "",
    members: editions.map(({ version = "" }) => $(program).enumMember.create({ name: version })),
  });
  for (const [index, member] of [...marker.members.values()].entries()) {
    const context = { program, getArgumentTarget: () => member };
    const [from, until] = [editions[index]?.member, editions[index + 1]?.member];
    Reflect.apply($added, undefined, [context, member, from]);
    if (until) Reflect.apply($removed, undefined, [context, member, until]);
  }
  return marker;
}

function listsNoScope(scheme: HttpAuth): scheme is OAuth {
  return (
    scheme.type === "oauth2" &&
    scheme.flows.every(({ scopes }) => scopes.every(({ value }) => SIGN_IN_SCOPES.includes(value)))
  );
}

/** A description is for the public, so it leaves out what cannot be asked for. */
function withScopes(
  auth: OAuth,
  grants: readonly Grant[],
  { catalog, version }: ScopedEdition,
  foreign: Catalog,
): OAuth[] {
  const ways = unique(grants.map(({ scheme }) => scheme)).flatMap((scheme) => {
    const ranking = new Ranking([catalog, foreign], scheme, version);
    const usable = ranking.toNeed(ranking.optionsFrom(grants)).filter(({ obstacle }) => !obstacle);
    const flows = auth.flows.filter(
      ({ type }) => (type === "clientCredentials") === (scheme === "Application"),
    );
    return flows.length > 0
      ? usable.map(({ permissions }) => ({ scheme, flows, names: permissions.toSorted() }))
      : [];
  });
  return groupAlike(ways, ({ names }) => names).map((same) => ({
    ...auth,
    flows: auth.flows.map((flow) => {
      const { names = [], scheme = "" } = same.find(({ flows }) => flows.includes(flow)) ?? {};
      const scopes = names.map((value) => {
        const texts = (catalog.permissions.get(value) ?? foreign.permissions.get(value))?.schemes.get(scheme);
        return { value, description: texts?.userDescription ?? texts?.adminDescription };
      });
      return { ...flow, scopes: [...scopes, ...flow.scopes] };
    }),
  }));
}
