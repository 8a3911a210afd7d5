// The types that Copilot cannot take from an OpenAPI description, and that no rewrite can save.
import type { Report } from "../../diagnostics/report.js";
import { actionsOf, apisOf, functionsOf, isWritten } from "../../model/contents.js";
import { isScalar, type Reference, type Shape } from "../../model/shapes/shape.js";
import { partsOf } from "../../model/shapes/walk.js";
import type { ActionFunction, Project } from "../../model/types.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { describeShapes } from "../cards/wording.js";
import { findCycles } from "../cycles.js";

/** A type where it is used: as a body, a parameter or a property. */
interface Use {
  shape: Shape;
  /** What messages call the use. */
  subject: string;
  at: Place;
  reference?: Reference;
}

type Within = (use: Use) => Use[];

/** TypeSpec's schema emitters recurse, and can overflow the stack before 400 levels. */
const MOST_LEVELS = 250;

export function checkShapes(project: Project, report: Report): void {
  const plugins = new Set(actionsOf(project));
  const requests: Use[] = [];
  const searches: Use[] = [];
  const responses: Use[] = [];
  const isEditable = ({ file }: Place): boolean => !project.libraryFiles?.has(file.path);
  const within = (use: Use): Use[] => usesIn(use, isEditable);
  for (const action of apisOf(project)) {
    for (const target of action.functions.filter(({ http }) => http)) {
      const isPlugin = plugins.has(action);
      (isPlugin ? requests : searches).push(...requestUses(target));
      if (isPlugin) checkMediaType(target, isEditable, report);
      const subject = `The response of "${target.name}"`;
      for (const shape of target.http?.responses ?? [])
        responses.push({ shape, subject, at: placeOf(target) });
    }
  }

  const faulty = new Set<Place>();
  for (const roots of [requests, searches]) {
    for (const use of usesWithin(roots, within)) {
      // A union in a search command is an error of its own.
      if (!faulty.has(use.at) && checkRequest(use, roots === requests, report)) faulty.add(use.at);
    }
  }
  const all = [...requests, ...searches, ...responses];
  for (const { shape, reference } of usesWithin(all, within)) {
    const found = reference ?? (shape.kind === "object" ? shape.reference : undefined);
    if (found && !found.target.startsWith("#") && !hasPlaceholder(found.target))
      report("remote-reference", placeOf(found), { target: found.target });
  }
  checkCycles(all, within, report);
  if (!isWritten(project))
    checkDepth([...all, ...functionsOf([...plugins]).flatMap(toolUses)], within, report);
}

function requestUses({ name, parameters, http }: ActionFunction): Use[] {
  const uses = parameters.map((parameter): Use => {
    const { shape, reference } = parameter;
    return { shape, subject: `The parameter "${parameter.name}"`, at: placeOf(parameter), reference };
  });
  const body = http?.body;
  if (!body || !body.mediaTypes.some(isJson)) return uses;
  return [...uses, { shape: body.shape, subject: `The body of "${name}"`, at: placeOf(body) }];
}

/** The types of an MCP tool whose schemas are to be made from them. */
function toolUses(target: ActionFunction): Use[] {
  const { name, tool, parameters, response } = target;
  if (!tool || tool.inputSchema) return [];
  const shapes = [...parameters.map(({ shape }) => shape), ...(response ? [response] : [])];
  return shapes.map((shape) => ({ shape, subject: `A type of "${name}"`, at: placeOf(target) }));
}

function isJson(mediaType: string): boolean {
  return /^(application\/([\w.-]+\+)?json)\s*(;|$)/i.test(mediaType) || hasPlaceholder(mediaType);
}

function checkMediaType(target: ActionFunction, isEditable: (at: Place) => boolean, report: Report): void {
  const body = target.http?.body;
  if (!body || body.mediaTypes.some(isJson)) return;
  const at = [placeOf(body, "mediaTypes"), placeOf(body)].find(isEditable);
  const values = { name: target.name, mediaTypes: body.mediaTypes.join(" or ") };
  report("unsupported-media-type", at ?? placeOf(target), values);
}

/** A library's property cannot be edited or carry `#suppress`, so the author's nearest line stands for it. */
function usesIn(use: Use, isEditable: (at: Place) => boolean): Use[] {
  if (use.reference || (use.shape.kind === "object" && use.shape.reference)) return [];
  return partsOf(use.shape).flatMap(({ shape, property }): Use | [] => {
    if (!property) return { ...use, shape };
    const { name, reference } = property;
    if (!reference && isScalar(shape) && !shape.combiner) return [];
    const at = isEditable(placeOf(property)) ? placeOf(property) : use.at;
    return { shape, subject: `The property "${name}"`, at, reference };
  });
}

/** Every use at any depth. An object is entered once, however often it is used. */
function usesWithin(roots: readonly Use[], within: Within): Use[] {
  const uses = [...roots];
  const entered = new Map<Shape, Set<Place>>();
  for (const use of uses) {
    // The parts of a list or a union are reported where it is used, so each use enters it anew.
    const places = entered.get(use.shape);
    if (places && (use.shape.kind === "object" || places.has(use.at))) continue;
    entered.set(use.shape, (places ?? new Set<Place>()).add(use.at));
    for (const part of within(use)) uses.push(part);
  }
  return uses;
}

/** Tells whether the use is at fault. */
function checkRequest({ shape, subject, at, reference }: Use, withUnions: boolean, report: Report): boolean {
  if (reference) return false;
  if (shape.kind === "union" && isPolymorphic(shape.variants)) {
    if (withUnions) report("polymorphic-schema", at, { subject, type: nameOf(shape) });
  } else if (shape.combiner) {
    report("polymorphic-schema/keyword", at, { subject, keyword: shape.combiner });
  } else if (shape.kind === "object" && shape.subtypes?.length) {
    report("polymorphic-schema/discriminator", at, {
      subject,
      base: shape.name,
      subtypes: describeShapes(shape.subtypes),
    });
  } else if (shape.kind === "object" && shape.additional) {
    report("additional-properties-ignored", at, { subject });
  } else return false;
  return true;
}

/** A null, and scalars of one JSON type, are rewritten into one schema. */
function isPolymorphic(variants: readonly Shape[]): boolean {
  const leaves = new Set(variants);
  for (const shape of leaves)
    if (shape.kind === "union") for (const variant of shape.variants) leaves.add(variant);
  const jsonTypes: Partial<Record<Shape["kind"], string>> = { integer: "number", binary: "string" };
  const others = [...leaves].filter(({ kind }) => kind !== "union" && kind !== "null");
  return (
    new Set(others.map((shape) => (isScalar(shape) ? (jsonTypes[shape.kind] ?? shape.kind) : shape))).size > 1
  );
}

function nameOf(shape: Shape): string {
  const alternatives = describeShapes([shape]);
  return shape.kind === "union" && shape.name ? `${shape.name} (${alternatives})` : alternatives;
}

/** One diagnostic for each knot of types, on the first property that leads back into it. */
function checkCycles(roots: readonly Use[], within: Within, report: Report): void {
  // A model has one shape for requests and another for responses, at the same place.
  const reported = new Set<Place | undefined>();
  for (const { members, closing } of findCycles(roots, within, ({ shape }) => shape)) {
    const named = members.filter((shape) => "name" in shape && shape.name !== "" && shape.name !== "Record");
    const places = (named.length > 0 ? named : members).map((shape) => findPlace(shape));
    const isNew = !places.some((place) => reported.has(place));
    for (const place of places) reported.add(place);
    const [type = closing.shape] = named.includes(closing.shape) ? [] : named;
    const name = "name" in type && type.name ? type.name : "its own type";
    if (isNew) report("circular-schema", closing.at, { subject: closing.subject, type: name });
  }
}

/** Walks as the emitters do, which enter each type once. */
function checkDepth(roots: readonly Use[], within: Within, report: Report): void {
  const entered = new Set<Shape>();
  const isTooDeep = (use: Use, level: number): boolean => {
    if (entered.has(use.shape)) return false;
    entered.add(use.shape);
    return level > MOST_LEVELS || within(use).some((part) => isTooDeep(part, level + 1));
  };
  const root = roots.find((use) => isTooDeep(use, 1));
  if (root) report("schema-too-deep", root.at, { subject: root.subject, limit: MOST_LEVELS });
}
