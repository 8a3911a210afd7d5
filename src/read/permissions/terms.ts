// Reads one `@permission`. Its grant is a type, of which the compiler checks little, so the rest is here.
import { walkPropertiesInherited, type EnumMember, type ModelProperty, type Type } from "@typespec/compiler";
import type { WrittenGrant } from "../../decorators/permission.js";
import { toPlace, type Written } from "../../decorators/places.js";
import { unique } from "../../permissions/collections.js";
import { allOf, anyOf, countWays, fitsExpression, WAYS_LIMIT } from "../../permissions/requirement.js";
import { DEFAULT_SCHEME, type Grant, type Requirement } from "../../permissions/types.js";
import { placed, placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import type { Reader } from "../reader.js";
import { textOf, type Declarations, type KnownPermission } from "./declarations.js";
import { readProperties, type PropertyLists, type WrittenProperty } from "./properties.js";

/** What one `@permission` says, whichever operations it reaches. */
export interface Terms {
  known: KnownPermission;
  schemes: string[];
  least: string[];
  /** Whether it replaces the grants around it. */
  only: boolean;
  alsoRequires?: Requirement;
  /** Those that `alsoRequires` names. */
  companions: KnownPermission[];
  include?: WrittenProperty[];
  exclude?: WrittenProperty[];
}

const OPTIONS = ["schemes", "least", "alsoRequires", "include", "exclude", "only"];

export function readTerms(
  reader: Reader,
  declarations: Declarations,
  entry: WrittenGrant,
): Terms | undefined {
  const { report } = reader;
  const known = resolve(reader, declarations, entry.permission, placeOf(entry, "permission"));
  const options = readOptions(reader, entry);
  if (!known) return undefined;

  const { name } = known.permission;
  const declared = [...known.permission.schemes.keys()];
  const isOpen = declared.length === 0 && known.origin === "elsewhere";
  const written = options.get("schemes");
  const schemes = written ? readSchemes(reader, written) : isOpen ? [DEFAULT_SCHEME] : declared;
  if (!schemes) return undefined;
  if (schemes.length === 0 || (declared.length === 0 && !isOpen)) {
    report("scheme-not-declared/none", written ?? placeOf(entry, "permission"), { name });
    return undefined;
  }
  for (const scheme of isOpen ? [] : schemes.filter((each) => !declared.includes(each))) {
    report("scheme-not-declared", written ?? placeOf(entry), { name, scheme, schemes: declared.join(", ") });
  }

  const [least, required, include, exclude, only] = OPTIONS.slice(1).map((option) => options.get(option));
  if (only && only.type.kind !== "Boolean") report("unknown-grant-option/flag", only, { option: only.name });
  const companions: KnownPermission[] = [];
  const terms: Terms = {
    known,
    schemes,
    least: least ? readMarks(reader, least, name, schemes) : [],
    only: only?.type.kind === "Boolean" && only.type.value,
    alsoRequires: required && readRequirement(reader, declarations, required, schemes, companions),
    companions,
    include: include && readProperties(reader, include),
    exclude: exclude && readProperties(reader, exclude),
  };
  return placed(terms, placeOf(entry), {
    least: least && { at: toPlace(least) },
    alsoRequires: required && { at: toPlace(required) },
    include: include && { at: toPlace(include) },
    exclude: exclude && { at: toPlace(exclude) },
  });
}

export function toGrants(terms: Terms, method: string, path: string, lists: PropertyLists): Grant[] {
  const { known, schemes, least, alsoRequires } = terms;
  const origins = {
    least: { at: placeOf(terms, "least") },
    alsoRequires: { at: placeOf(terms, "alsoRequires") },
  };
  return schemes.map((scheme) => {
    const grant = {
      permission: known.permission.name,
      scheme,
      method,
      path,
      least: least.includes(scheme),
      alsoRequires,
      ...lists,
    };
    return placed<Grant>(grant, placeOf(terms), origins);
  });
}

function resolve(
  { report }: Reader,
  declarations: Declarations,
  member: EnumMember,
  at: Written,
): KnownPermission | undefined {
  for (let each: EnumMember | undefined = member; each; each = each.sourceMember) {
    if (declarations.has(each)) return declarations.get(each);
  }
  report("not-a-permission", at, { name: `${member.enum.name}.${member.name}`, home: member.enum.name });
  return undefined;
}

function readOptions({ report }: Reader, { grant }: WrittenGrant): Map<string, ModelProperty> {
  const properties = grant?.kind === "Model" ? [...walkPropertiesInherited(grant)] : [];
  for (const property of properties.filter(({ name }) => !OPTIONS.includes(name))) {
    const { name: option } = property;
    const suggestion = didYouMean(option.replace(/d?Properties$/, ""), OPTIONS);
    report("unknown-grant-option", property, { option, options: OPTIONS.join(", "), suggestion });
  }
  return new Map(properties.map((property) => [property.name, property]));
}

function readSchemes({ report }: Reader, option: ModelProperty): string[] | undefined {
  const { name, type } = option;
  if (type.kind === "Tuple" && type.values.every((value) => value.kind === "EnumMember")) {
    return unique(type.values.map(textOf));
  }
  report("unknown-grant-option/value", option, { option: name, example: "[Scheme.DelegatedWork]" });
  return undefined;
}

function readMarks(reader: Reader, option: ModelProperty, name: string, schemes: string[]): string[] {
  if (option.type.kind === "Boolean") return option.type.value ? schemes : [];
  const marked = readSchemes(reader, option) ?? [];
  for (const scheme of marked.filter((each) => !schemes.includes(each))) {
    reader.report("least-scheme-not-granted", option, { name, scheme, schemes: schemes.join(", ") });
  }
  return marked;
}

/** Adds each permission that it names to `companions`. */
function readRequirement(
  reader: Reader,
  declarations: Declarations,
  option: ModelProperty,
  schemes: readonly string[],
  companions: KnownPermission[],
): Requirement | undefined {
  const { report } = reader;
  const read = (type: Type, around: readonly Type[]): Requirement | undefined => {
    if (type.kind === "EnumMember") {
      const known = resolve(reader, declarations, type, option);
      if (!known) return undefined;
      companions.push(known);
      const { name, schemes: declared } = known.permission;
      const lacking =
        known.origin !== "elsewhere" || declared.size > 0
          ? schemes.filter((each) => !declared.has(each))
          : [];
      for (const scheme of lacking) report("invalid-also-requires/scheme", option, { name, scheme });
      if (!fitsExpression(name)) report("invalid-also-requires/name", option, { name });
      return name;
    }
    const parts = requirementsIn(type);
    // A named union can hold itself.
    if (parts.length === 0 || around.includes(type)) return void report("invalid-also-requires", option, {});
    return (type.kind === "Tuple" ? allOf : anyOf)(
      parts.flatMap((part) => read(part, [...around, type]) ?? []),
    );
  };
  const requirement = read(option.type, []);
  if (countWays(requirement) <= WAYS_LIMIT) return requirement;
  return void report("invalid-also-requires/size", option, { limit: WAYS_LIMIT });
}

function requirementsIn(type: Type): Type[] {
  if (type.kind === "Tuple") return type.values;
  return type.kind === "Union" ? Array.from(type.variants.values(), (variant) => variant.type) : [];
}
