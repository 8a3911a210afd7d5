// Which `@permission`s count for an operation.
import type { Interface, Namespace, Operation } from "@typespec/compiler";
import { containersOf } from "../../decorators/containers.js";
import { permissionGrants, type WrittenGrant } from "../../decorators/permission.js";
import { groupAlike } from "../../permissions/collections.js";
import { termsKey } from "../../permissions/path-sets.js";
import { placeOf, type Place } from "../../source/place.js";
import type { Reader } from "../reader.js";
import type { Declarations } from "./declarations.js";
import { readTerms, type Terms } from "./terms.js";

export class AppliedTerms {
  readonly #byTarget = new Map<Operation | Interface | Namespace, Terms[]>();
  /** The decorators that some operation lies under. */
  readonly #reached = new Set<Place>();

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

  /** For each permission, those of the nearest target that names it. */
  of(operation: Operation): Terms[] {
    const result: Terms[] = [];
    for (const level of this.#levels(operation)) {
      this.#reach(level);
      const nearer = result.map(({ known }) => known);
      result.push(...level.filter(({ known }) => !nearer.includes(known)));
    }
    return result;
  }

  /** Those that a reference to an operation has, and has not copied from it. */
  addedBy(reference: Operation, source: Operation): Terms[] {
    const copied = this.#on(source).map((terms) => placeOf(terms));
    const added = this.#on(reference).filter((terms) => !copied.includes(placeOf(terms)));
    this.#reach(added);
    return added;
  }

  /** Call it once every operation has been asked about. */
  reportUnreached(): void {
    const home = "an HTTP operation of a service, or an interface or namespace that has one";
    for (const terms of [...this.#byTarget.values()].flat()) {
      if (this.#reached.has(placeOf(terms))) continue;
      this.reader.report("misplaced-decorator", placeOf(terms), { name: "permission", home });
    }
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
      termsKey(terms),
    ])) {
      if (repeat)
        this.reader.report("duplicate-grant", placeOf(repeat.terms), {
          name: repeat.name,
          scheme: repeat.scheme,
        });
    }
  }
}
