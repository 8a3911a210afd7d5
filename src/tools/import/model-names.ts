// A name depends on where its type is in the description, and not on what else is imported or in which order.
// Those that the description gives have no underscore, and those of their parts do, so the two never meet.
import { posix } from "node:path";
import { words } from "../../model/text.js";
import type { Description } from "../../package/openapi/description.js";
import { decodePart } from "../../platform/json-pointer.js";
import { asObject } from "../../platform/json.js";
import { nameApart, toPascalCase, withMark } from "./names.js";
import type { Hint } from "./openapi/schema.js";

/** The emitter writes a declared list once for each kind of use, with these endings to its name. */
const LIST_SUFFIXES = ["", "Create", "Update", "CreateOrUpdate", "Delete", "Query"].flatMap((use) => [
  use,
  `${use}Item`,
]);

/** The steps of a `$ref` that say nothing of what it names. */
const FILLERS = new Set(
  words(`.. components schemas models definitions $defs responses parameters paths properties content schema
  application/json allOf`),
);

/** Where a `$ref` leads. */
export interface Address {
  file: string;
  pointer: string;
}

/** The names of the types of one namespace. */
export class ModelNames {
  readonly #schemas: Map<string, string>;
  readonly #responses: Map<string, string>;
  readonly #operations: Map<string, string>;
  /** The names of the description's schemas, whether or not anything uses them. */
  readonly #reserved: Set<string>;

  constructor(
    private readonly description: Description,
    operations: readonly string[],
    /** The names that the namespace has so far. */
    private readonly taken: Set<string>,
  ) {
    const { root, isSwagger } = description;
    const components = asObject(root.components);
    const keys = (holder: unknown): string[] => Object.keys(asObject(holder) ?? {});
    this.#schemas = toStems(keys(isSwagger ? root.definitions : components?.schemas), "Type");
    this.#responses = toStems(keys(isSwagger ? root.responses : components?.responses), "Status");
    this.#operations = toStems(operations, "Call");
    this.#reserved = new Set(this.#schemas.values());
  }

  /** For a schema that a `$ref` names. */
  ofSchema(address: Address, isList: () => boolean): string {
    const steps = this.#stepsTo(address);
    const listed = this.#listed(steps, /^(components\/schemas|definitions)$/, this.#schemas);
    if (listed === undefined) return this.ofOther(toPascalCase(inWords(steps), "Type"), steps.join("/"));
    const isTwin = (suffix: string): boolean => suffix !== "" && this.#reserved.has(listed + suffix);
    if (LIST_SUFFIXES.some(isTwin) && isList()) return this.#claim(`${listed}_List`, true);
    return this.#claim(this.taken.has(listed) ? `${listed}_Model` : listed, false);
  }

  /** For a type that is neither among the description's schemas nor a part of anything. */
  ofOther(name: string, identity: string): string {
    const isUsed = this.taken.has(name) || LIST_SUFFIXES.some((suffix) => this.#reserved.has(name + suffix));
    return this.#claim(isUsed ? withMark(name, identity) : name, false);
  }

  /** For a schema or a response that is written in place. */
  ofPart({ owner, path }: Hint, isList = false): string {
    return this.#claim(`${owner}_${toPascalCase(path, "Part")}`, isList);
  }

  inOperation(name: string): Hint {
    return { owner: this.#operations.get(name) ?? toPascalCase(name, "Call"), path: "", place: name };
  }

  /** For a response that a `$ref` names. */
  inResponse(address: Address): Hint {
    const steps = this.#stepsTo(address);
    const listed = this.#listed(steps, /^(components\/)?responses$/, this.#responses);
    return { owner: listed ?? toPascalCase(inWords(steps), "Status"), path: "", place: steps.at(-1) ?? "" };
  }

  #stepsTo({ file, pointer }: Address): string[] {
    const { path } = this.description.main;
    const relative = posix.relative(posix.dirname(`/${path}`), `/${file}`).replace(/\.\w+$/, "");
    const keys = pointer.split("/").slice(1);
    return [
      ...(file === path ? [] : relative.split("/")),
      ...keys.map((key) => decodePart(key).replaceAll("~1", "/").replaceAll("~0", "~")),
    ];
  }

  #listed(steps: readonly string[], section: RegExp, stems: Map<string, string>): string | undefined {
    return section.test(steps.slice(0, -1).join("/")) ? stems.get(steps.at(-1) ?? "") : undefined;
  }

  /** A number tells apart the parts of one owner, whose order is that owner's own. */
  #claim(base: string, isList: boolean): string {
    const suffixes = isList ? LIST_SUFFIXES : [""];
    let name = base;
    for (let count = 2; suffixes.some((suffix) => this.taken.has(name + suffix)); count++)
      name = `${base}${count}`;
    for (const suffix of suffixes) this.taken.add(name + suffix);
    return name;
  }
}

function toStems(names: readonly string[], fallback: string): Map<string, string> {
  return nameApart(
    names,
    (name) => toPascalCase(name, fallback),
    (name, stem) => name.slice(1) === stem.slice(1) && (name === stem || !names.includes(stem)),
    (name, stem) => withMark(stem, name),
  );
}

/** `schemas/pet.yaml#/Pet` is a `Pet`, and no `PetPet`. */
function inWords(steps: readonly string[]): string {
  const telling = steps.filter((step) => !FILLERS.has(step));
  const plain = (step = ""): string => toPascalCase(step, "");
  return telling
    .filter((step, index) => plain(step) === "" || !plain(telling[index + 1]).startsWith(plain(step)))
    .join(" ");
}
