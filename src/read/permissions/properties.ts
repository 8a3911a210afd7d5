// The properties of `include` and `exclude`: which were written, and what each is called in a response.
import {
  resolveEncodedName,
  walkPropertiesInherited,
  type Model,
  type ModelProperty,
} from "@typespec/compiler";
import { SyntaxKind } from "@typespec/compiler/ast";
import { toPlace, typeAt } from "../../decorators/places.js";
import { isNameIn, namesOfProperty } from "../../model/property-lists.js";
import { alternativesOf, itemsOf } from "../../model/shapes/lookup.js";
import type { ObjectShape, Shape } from "../../model/shapes/shape.js";
import { unique } from "../../permissions/collections.js";
import type { Grant } from "../../permissions/types.js";
import { findPlace, textAt, type Place } from "../../source/place.js";
import type { Reader } from "../reader.js";

export type PropertyLists = Pick<Grant, "includedProperties" | "excludedProperties">;

export interface WrittenProperty {
  property: ModelProperty;
  /** The model that was named, which may only inherit it. */
  owner?: Model;
  /** Its own JSON name. */
  name: string;
  /** Such as `Loan.fine`. */
  label: string;
  at: Place;
  /** The names of the operations whose responses were searched for it, and whether one has it. */
  searched: Set<string>;
  isFound: boolean;
  /** Whether one of those that lack it has another property of its name. */
  hasNamesake: boolean;
}

export function readProperties(
  { program, report }: Reader,
  option: ModelProperty,
): WrittenProperty[] | undefined {
  const { name, type } = option;
  if (type.kind !== "Tuple" || !type.values.every((value) => value.kind === "ModelProperty"))
    return void report("unknown-grant-option/value", option, { option: name, example: "[Loan.id]" });
  const items = type.node?.kind === SyntaxKind.TupleExpression ? type.node.values : [];
  return type.values.map((property, index) => {
    const item = items[index];
    const named = item && textAt(toPlace(item)).replaceAll("`", "").split(".").at(-2);
    const heirs = property.model ? [property.model] : [];
    for (const model of heirs) heirs.push(...model.derivedModels);
    const owner = heirs.find((model) => model.name === named) ?? property.model;
    return {
      property,
      owner,
      name: resolveEncodedName(program, property, "application/json"),
      label: owner?.name ? `${owner.name}.${property.name}` : property.name,
      at: toPlace(option),
      searched: new Set(),
      isFound: false,
      hasNamesake: false,
    };
  });
}

/** The lists of a grant for one operation. What its response lacks is left out. */
export function toPropertyLists(
  { report }: Reader,
  { include, exclude }: { include?: WrittenProperty[]; exclude?: WrittenProperty[] },
  operation: string,
  response: Shape | undefined,
): PropertyLists {
  const namesOf = (written: WrittenProperty, _: number, list: readonly WrittenProperty[]): string[] => {
    written.searched.add(operation);
    if (!response) return [];
    const isOpen = alternativesOf(itemsOf([response])).some(({ kind }) => kind === "unknown");
    const search = (isStrict: boolean): string[] | undefined =>
      namesOfProperty(
        response,
        (object) => nameIn(object, written, isStrict),
        (object) => list.map((each) => nameIn(object, each, isStrict)),
      );
    const exact = isOpen ? [written.name] : search(true);
    // Where the named model is not in the response, another copy of its property cannot be mistaken for it.
    const names = exact?.length === 0 ? search(false) : exact;
    if (!names) report("ambiguous-property/ways", written.at, { property: written.label, operation });
    written.isFound ||= names?.length !== 0;
    written.hasNamesake ||= isNameIn(response, written.name);
    return names ?? [];
  };
  const [included, excluded] = [include, exclude].map((list) => list && unique(list.flatMap(namesOf)));
  if (response && include && included?.length === 0) {
    // Readers take an empty list for none, which would show everything. So it names what is not there.
    const strangers = include.filter(({ name }) => !isNameIn(response, name));
    const [first] = include;
    if (first && strangers.length === 0)
      report("ambiguous-property", first.at, { property: first.label, name: first.name, operation });
    included.push(...strangers.map(({ name }) => name));
  }
  return {
    includedProperties: response || include?.length === 0 ? included : undefined,
    excludedProperties: excluded?.length || exclude?.length === 0 ? excluded : undefined,
  };
}

/** A grant on an interface covers operations that return different things, so one that has it is enough. */
export function reportUnfound({ report }: Reader, properties: readonly WrittenProperty[]): void {
  for (const { label: property, name, at, searched, isFound, hasNamesake } of properties) {
    const [first, second] = searched;
    if (isFound || first === undefined) continue;
    if (hasNamesake) report("ambiguous-property", at, { property, name, operation: first });
    else
      report("property-not-in-response", at, {
        property,
        operation: second ? "one of its operations" : `"${first}"`,
      });
  }
}

/** A version and a spread make copies, which keep the node of what they copy. */
function nameIn(
  object: ObjectShape,
  { property, owner }: WrittenProperty,
  isStrict: boolean,
): string | undefined {
  const model = typeAt(findPlace(object));
  if (model?.kind !== "Model") return undefined;
  const isReference = ({ type }: ModelProperty): boolean =>
    type.kind === "ModelProperty" && type.node === property.node;
  const copy = [...walkPropertiesInherited(model)].find(
    (each) => each.node === property.node || (!isStrict && isReference(each)),
  );
  if (!copy) return undefined;
  const sources = new Set([model]);
  for (const each of sources)
    for (const source of [each.baseModel, ...each.sourceModels.map((from) => from.model)])
      if (source) sources.add(source);
  if (isStrict && owner && ![...sources].some(({ node }) => node === owner.node)) return undefined;
  return object.properties.find(({ declaredName }) => declaredName === copy.name)?.name;
}
