import {
  getDiscriminatedUnion,
  getDiscriminator,
  getDoc,
  getEncode,
  getExamples,
  getFormat,
  getMaxLength,
  getMaxValue,
  getMaxValueExclusive,
  getMinLength,
  getMinValue,
  getMinValueExclusive,
  isArrayModelType,
  isNeverType,
  isSecret,
  resolveEncodedName,
  serializeValueAsJson,
  walkPropertiesInherited,
  type Model,
  type ModelProperty,
  type Program,
  type Scalar,
  type Type,
  type Union,
} from "@typespec/compiler";
import { createMetadataInfo, Visibility, type MetadataInfo } from "@typespec/http";
import { valueToJson } from "../../decorators/arguments.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import {
  mergeScalarShapes,
  UNKNOWN,
  withBounds,
  type ArrayShape,
  type ObjectShape,
  type Reference,
  type ScalarShape,
  type Shape,
  type ShapeProperty,
  type UnionShape,
} from "../../model/shapes/shape.js";
import type { Json } from "../../platform/json.js";
import { placed } from "../../source/place.js";
import { applicationsOf } from "../applications.js";

const STANDARD_SCALARS: Readonly<Record<string, ScalarShape>> = {
  url: { kind: "string", format: "uri" },
  plainDate: { kind: "string", format: "date" },
  plainTime: { kind: "string", format: "time" },
  utcDateTime: { kind: "string", format: "date-time" },
  offsetDateTime: { kind: "string", format: "date-time" },
  duration: { kind: "string", format: "duration" },
  string: { kind: "string" },
  integer: { kind: "integer" },
  numeric: { kind: "number" },
  boolean: { kind: "boolean" },
  bytes: { kind: "binary" },
};

const BOUND_GETTERS = {
  minimum: getMinValue,
  maximum: getMaxValue,
  exclusiveMinimum: getMinValueExclusive,
  exclusiveMaximum: getMaxValueExclusive,
  minLength: getMinLength,
  maxLength: getMaxLength,
};

/** Turns types into shapes. It leaves out what HTTP does not carry in a body of that visibility. */
export class ShapeReader {
  readonly #known = new Map<Visibility, Map<Type, Shape>>();
  readonly #metadata: MetadataInfo;
  /** Objects whose properties are still to be read. A long chain of models would overflow the stack. */
  readonly #unfilled: (() => void)[] = [];
  #isReading = false;

  constructor(readonly program: Program) {
    this.#metadata = createMetadataInfo(program);
  }

  of(type: Type, visibility: Visibility): Shape {
    const known = this.#known.get(visibility) ?? new Map<Type, Shape>();
    this.#known.set(visibility, known);
    // A shape is remembered before its parts are read, so that a type can refer to itself.
    const remember = <S extends Shape>(shape: S): S => (known.set(type, shape), placed(shape, toPlace(type)));
    if (this.#isReading) return known.get(type) ?? this.#read(type, visibility, remember);

    this.#isReading = true;
    const shape = this.of(type, visibility);
    for (const fill of this.#unfilled) fill();
    this.#unfilled.length = 0;
    this.#isReading = false;
    return shape;
  }

  propertiesOf(model: Model, fallback: Type, visibility: Visibility): ShapeProperty[] {
    return [...walkPropertiesInherited(model)]
      .filter((each) => this.#metadata.isPayloadProperty(each, visibility) && !isNeverType(each.type))
      .map((each) => this.property(each, fallback, visibility));
  }

  property(property: ModelProperty, fallback: Type, visibility: Visibility): ShapeProperty {
    const { program } = this;
    const { defaultValue, type } = property;
    const isOwn = isInProject(program, property);
    const shape: ShapeProperty = {
      name: resolveEncodedName(program, property, "application/json"),
      declaredName: property.name,
      shape: this.#refine(this.of(property.type, visibility), property),
      optional: this.#metadata.isOptional(property, visibility),
      description: getDoc(program, property),
      isDescribedElsewhere: !isOwn || (getDoc(program, type) !== undefined && isInProject(program, type)),
      default: defaultValue && valueToJson(defaultValue, toPlace(property)),
      example: this.#example(property),
      reference: referenceOf(property),
    };
    return placed(shape, toPlace(isOwn ? property : fallback));
  }

  #read(type: Type, visibility: Visibility, remember: <S extends Shape>(shape: S) => S): Shape {
    switch (type.kind) {
      case "Scalar":
        return this.#scalar(type);
      case "String":
      case "Number":
      case "Boolean":
        return toEnum([type.value]);
      case "StringTemplate":
        return type.stringValue === undefined ? { kind: "string" } : toEnum([type.stringValue]);
      case "Enum":
        return toEnum(Array.from(type.members.values(), (member) => member.value ?? member.name));
      case "EnumMember":
        return toEnum([type.value ?? type.name]);
      case "Intrinsic":
        return type.name === "null" ? { kind: "null" } : UNKNOWN;
      case "ModelProperty":
        return this.#refine(this.of(type.type, visibility), type);
      case "UnionVariant":
        return this.of(type.type, visibility);
      case "Tuple":
        return { kind: "array", items: UNKNOWN };
      case "Union": {
        const union = remember<UnionShape>({ kind: "union", name: type.name ?? "", variants: [] });
        union.variants = this.#variants(type, visibility);
        return remember(mergeScalarShapes(union));
      }
      case "Model": {
        if (!isArrayModelType(this.program, type)) {
          const object = remember<ObjectShape>({ kind: "object", name: type.name, properties: [] });
          this.#unfilled.push(() => this.#fill(object, type, visibility));
          return object;
        }
        const array = remember<ArrayShape>({ kind: "array", items: UNKNOWN });
        array.items = this.of(type.indexer.value, visibility | Visibility.Item);
        return array;
      }
      default:
        return UNKNOWN;
    }
  }

  /** `@discriminated` wraps each variant in an object that names it, unless it is told not to. */
  #variants(union: Union, visibility: Visibility): Shape[] {
    const options = getDiscriminatedUnion(this.program, union)[0]?.options;
    return Array.from(union.variants.values(), (variant): Shape => {
      const shape = this.of(variant.type, visibility);
      if (options?.envelope !== "object" || typeof variant.name !== "string") return shape;
      const properties = [
        { name: options.discriminatorPropertyName, shape: toEnum([variant.name]), optional: false },
        { name: options.envelopePropertyName, shape, optional: false },
      ].map((property) => placed(property, toPlace(variant)));
      return placed({ kind: "object", name: "", properties }, toPlace(variant));
    });
  }

  #fill(object: ObjectShape, model: Model, visibility: Visibility): void {
    object.properties = this.propertiesOf(model, model, visibility);
    for (let owner: Model | undefined = model; owner && !object.additional; owner = owner.baseModel) {
      if (owner.indexer && !isNeverType(owner.indexer.value))
        object.additional = this.of(owner.indexer.value, visibility);
    }
    if (getDiscriminator(this.program, model)) {
      object.subtypes = model.derivedModels.map((subtype) => this.of(subtype, visibility));
    }
    object.example = this.#example(model);
    object.reference = referenceOf(model);
  }

  #scalar(scalar: Scalar): Shape {
    const standard = this.program.checker.isStdType(scalar) ? STANDARD_SCALARS[scalar.name] : undefined;
    const base = standard ?? (scalar.baseScalar ? this.#scalar(scalar.baseScalar) : UNKNOWN);
    return this.#refine(base, scalar);
  }

  /** Applies `@encode`, `@format`, `@secret` and bounds such as `@minValue`. */
  #refine(shape: Shape, type: Scalar | ModelProperty): Shape {
    const encoding = getEncode(this.program, type);
    const encoded = encoding && encoding.encoding !== "rfc3339" ? this.#scalar(encoding.type) : shape;
    const format = isSecret(this.program, type) ? "password" : getFormat(this.program, type);
    const formatted = format && encoded.kind === "string" ? { ...encoded, format } : encoded;
    return withBounds(formatted, (name) => BOUND_GETTERS[name](this.program, type));
  }

  #example(type: Model | ModelProperty): Json | undefined {
    const [example] = getExamples(this.program, type);
    const json = example && JSON.stringify(serializeValueAsJson(this.program, example.value, type));
    return json === undefined ? undefined : JSON.parse(json);
  }
}

function referenceOf(type: Model | ModelProperty): Reference | undefined {
  const argument = applicationsOf(type, "@useRef").at(-1)?.args[0];
  if (typeof argument?.jsValue !== "string") return undefined;
  return placed({ target: argument.jsValue }, toPlace(argument.node ?? type));
}

function toEnum(values: (string | number | boolean)[]): ScalarShape {
  if (values.length > 0 && values.every((value) => typeof value === "number")) {
    return { kind: values.every(Number.isInteger) ? "integer" : "number", values };
  }
  return { kind: typeof values[0] === "boolean" ? "boolean" : "string", values };
}
