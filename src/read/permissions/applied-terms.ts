// Which `@permission`s count for an operation.
import type { Interface, Namespace, Operation } from "@typespec/compiler";
import { containersOf, lineageOf } from "../../decorators/containers.js";
import { permissionGrants, type WrittenGrant } from "../../decorators/permission.js";
import { groupAlike } from "../../permissions/collections.js";
import { requirementKey } from "../../permissions/requirement.js";
import { placeOf, type Place } from "../../source/place.js";
import { isAnonymous } from "../action/auth.js";
import type { Reader } from "../reader.js";
import type { Declarations } from "./declarations.js";
import { reportUnfound } from "./properties.js";
import { readTerms, type Terms } from "./terms.js";

export class AppliedTerms {
  readonly #byTarget = new Map<Operation | Interface | Namespace, Terms[]>();
  /** The decorators that some operation lies under. */
  readonly #reached = new Set<Place>();
  /** Those of them that `only` or `NoAuth` has not kept from all of those. */
  readonly #inherited = new Set<Place>();

  constructor(
    private readonly reader: Reader,
    declarations: Declarations,
  ) {
    const { program } = reader;
    const read = (entry: WrittenGrant): Terms | [] => readTerms(reader, declarations, entry) ?? [];
    for (const target of permissionGrants.targets(program)) {
      this.#byTarget.set(target, permissionGrants.inSourceOrder(program, target).flatMap(read));
    }
  }

  isGuarded(operation: Operation): boolean {
    return this.#levels(operation).some((level) => level.length > 0);
  }

  /** By level, the nearest first. Each permission is at the nearest that names it. */
  of(operation: Operation): Terms[][] {
    const levels = this.#levels(operation);
    levels.forEach((level) => this.#reach(level));
    const own =
      levels.length - (isAnonymous(this.reader.program, operation) ? containersOf(operation).length : 0);
    const result: Terms[][] = [];
    for (const level of levels.slice(0, own)) {
      for (const terms of level) this.#inherited.add(placeOf(terms));
      const nearer = result.flat().map(({ known }) => known);
      result.push(level.filter(({ known }) => !nearer.includes(known)));
      if (level.some(({ only }) => only)) break;
    }
    return result;
  }

  /** Those of the interfaces that it was copied from, which `op is` and `extends` do not bring along. */
  leftBehind(operation: Operation): Terms[] {
    return lineageOf(operation)
      .slice(1)
      .flatMap((source) => this.#on(source.interface));
  }

  /** Those that a reference to an operation has, and has not copied from it. */
  addedBy(reference: Operation, source: Operation): Terms[] {
    const copied = this.#on(source).map((terms) => placeOf(terms));
    const added = this.#on(reference).filter((terms) => !copied.includes(placeOf(terms)));
    this.#reach(added);
    for (const terms of added) this.#inherited.add(placeOf(terms));
    return added;
  }

  /** Call it once every operation has been asked about. */
  reportUnused(): void {
    const { report } = this.reader;
    const home = "an HTTP operation of a service, or an interface or namespace that has one";
    const all = [...this.#byTarget.values()].flat();
    for (const at of all.map((terms) => placeOf(terms))) {
      if (!this.#reached.has(at)) report("misplaced-decorator", at, { name: "permission", home });
      else if (!this.#inherited.has(at)) report("grant-without-effect", at, {});
    }
    reportUnfound(
      this.reader,
      all.flatMap(({ include = [], exclude = [] }) => [...include, ...exclude]),
    );
  }

  #on(target: Operation | Interface | Namespace | undefined): Terms[] {
    return (target && this.#byTarget.get(target)) ?? [];
  }

  #levels(operation: Operation): Terms[][] {
    const levels: Terms[][] = [];
    // `op is` copies its source's decorators, which are then farther off than the operation's own.
    let rest = this.#on(operation);
    for (let source = operation.sourceOperation; source && rest.length > 0; source = source.sourceOperation) {
      const copied = this.#on(source).map((terms) => placeOf(terms));
      levels.push(rest.filter((terms) => !copied.includes(placeOf(terms))));
      rest = rest.filter((terms) => copied.includes(placeOf(terms)));
    }
    return [...levels, rest, ...containersOf(operation).map((container) => this.#on(container))];
  }

  #reach(level: readonly Terms[]): void {
    const fresh = level.filter((terms) => !this.#reached.has(placeOf(terms)));
    for (const terms of fresh) this.#reached.add(placeOf(terms));
    if (fresh.length < 2) return;
    const grants = fresh.flatMap((terms) =>
      terms.schemes.map((scheme) => ({ terms, scheme, name: terms.known.permission.name })),
    );
    for (const [, repeat] of groupAlike(grants, ({ terms, scheme, name }) => [
      name,
      scheme,
      requirementKey(terms.alsoRequires),
      [terms.include, terms.exclude].map((list) => list?.map(({ label }) => label).sort()),
    ])) {
      if (repeat)
        this.reader.report("duplicate-grant", placeOf(repeat.terms), {
          name: repeat.name,
          scheme: repeat.scheme,
        });
    }
  }
}
