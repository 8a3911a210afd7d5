import type { Report } from "../../diagnostics/report.js";
import { commandInputs } from "../../model/shapes/inputs.js";
import { withoutNull, type Shape, type ShapeProperty } from "../../model/shapes/shape.js";
import type { Project, SearchCommand } from "../../model/types.js";
import { forEachString, objectsIn } from "../../platform/json.js";
import { TEXT_LIMITS } from "../../platform/limits.js";
import { findPlace, placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { knownLength, matches } from "../forms.js";
import { checkExtensionEntries, checkResource } from "./extension-entry.js";

/** The counts and lengths of commands are checked with the app manifest that holds them. */
export function checkMessageExtensions({ packages }: Project, report: Report): void {
  for (const { app, extension } of packages) {
    checkExtensionEntries(app.manifest, report);
    if (!extension) continue;
    checkResource(extension, app.manifest, report);
    const [first] = extension.api.functions;
    if (!first) report("extension-missing-command", placeOf(extension), {});
    for (const command of extension.commands) {
      const { name, auth } = command.function;
      if (first && auth.referenceId !== first.auth.referenceId) {
        report("extension-unsupported-operation/auth", placeOf(command.function), {
          name,
          other: first.name,
        });
      }
      const isSpelt = checkNames(command, report);
      if (checkOperation(command, report)) {
        if (isSpelt) checkParameters(command, report);
        checkMediaTypes(command, report);
      }
      checkPreview(command, report);
    }
  }
}

/** Tells whether each is right. A misspelt parameter would come up again as one that is not listed. */
function checkNames({ function: target, entry }: SearchCommand, report: Report): boolean {
  const names = commandInputs(target).map(({ name }) => name);
  const unknown = objectsIn(entry.parameters).filter(({ name }) => !names.includes(String(name)));
  for (const parameter of unknown) {
    const name = String(parameter.name);
    const values = { name, command: target.name, suggestion: didYouMean(name, names) };
    report("extension-command-mismatch", placeOf(parameter, "name"), values);
  }
  return unknown.length === 0;
}

/** Tells whether Teams can make the request. */
function checkOperation({ function: target }: SearchCommand, report: Report): boolean {
  const { name, http, parameters } = target;
  if (!http) return false;
  const { method, body } = http;
  const unsupported = [...parameters, ...(body ? propertiesWithin(body.shape) : [])].filter(
    ({ shape }) => !isSendable(shape),
  );
  if (method !== "get" && method !== "post") {
    report("extension-unsupported-operation", placeOf(target), { name, method: method.toUpperCase() });
  } else if (body && !body.mediaTypes.includes("application/json")) {
    report("extension-unsupported-operation/media", placeOf(body), { name });
  } else if (body && !isSendable(body.shape)) {
    report("extension-unsupported-operation/shape", placeOf(body), { name: "body" });
  } else {
    for (const property of unsupported)
      report("extension-unsupported-operation/shape", placeOf(property), { name: property.name });
    return unsupported.length === 0;
  }
  return false;
}

function checkMediaTypes({ function: target }: SearchCommand, report: Report): void {
  const { name, http } = target;
  const sides = { request: http?.body?.mediaTypes, response: http?.resultMediaTypes };
  for (const [side, mediaTypes] of Object.entries(sides)) {
    const mediaType = mediaTypes?.find((each) => !matches(each, /application\/json\s*(?:;.*)?/i));
    if (mediaType) report("extension-refused/media", placeOf(target), { name, side, mediaType });
  }
}

function isSendable(shape: Shape): boolean {
  return !["array", "union"].includes(withoutNull(shape).kind);
}

function propertiesWithin(root: Shape, seen = new Set<Shape>()): ShapeProperty[] {
  const shape = withoutNull(root);
  if (shape.kind !== "object" || seen.has(shape)) return [];
  seen.add(shape);
  return shape.properties.flatMap((property) => [property, ...propertiesWithin(property.shape, seen)]);
}

function checkParameters({ function: target, entry }: SearchCommand, report: Report): void {
  const command = target.name;
  const listed = objectsIn(entry.parameters).map(({ name }) => name);
  const inputs = commandInputs(target);
  const inHeaders = target.parameters.filter(
    ({ location }) => location === "header" || location === "cookie",
  );
  const required = [...inputs, ...inHeaders].filter(
    (input) => !input.optional && input.default === undefined,
  );
  if (inputs.length === 0) report("extension-required-parameters/none", placeOf(target), { command });
  else if (listed.length === 0 && required.length === 0) {
    // The schema refuses an empty list, and takes a missing one.
    const key = entry.parameters ? "extension-required-parameters/unlisted" : "extension-refused/parameters";
    report(key, placeOf(entry, "parameters"), { command });
  }
  for (const [index, input] of required.entries()) {
    const values = { name: input.name, command };
    if (!listed.includes(input.name)) report("extension-required-parameters/hidden", placeOf(input), values);
    else if (index > 0) report("extension-required-parameters", placeOf(input), values);
  }
}

function checkPreview({ preview }: SearchCommand, report: Report): void {
  forEachString(preview, (text, holder, key) => {
    const values = {
      label: `The preview's ${key}`,
      length: knownLength(text),
      limit: TEXT_LIMITS.previewText,
    };
    if (key !== "url" && values.length > values.limit)
      report("text-too-long", findPlace(holder, key) ?? placeOf(preview), values);
  });
}
