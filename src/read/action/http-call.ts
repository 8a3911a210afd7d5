import { isErrorModel, isService, type Operation, type Program } from "@typespec/compiler";
import {
  getHttpOperation,
  resolveRequestVisibility,
  Visibility,
  type HttpOperation,
  type HttpPayloadBody,
} from "@typespec/http";
import { getExtensions } from "@typespec/openapi";
import { namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { toPlace } from "../../decorators/places.js";
import { withPlaceholders } from "../../decorators/routes.js";
import type { Shape } from "../../model/shapes/shape.js";
import type { ActionFunction, HttpCall, Parameter } from "../../model/types.js";
import { CONSEQUENTIAL_EXTENSION } from "../../platform/manifests.js";
import { placed } from "../../source/place.js";
import { applicationsOf } from "../applications.js";
import { isAboutPlaceholder } from "../compiler/tolerance.js";
import type { Reader } from "../reader.js";

export type Signature = Pick<ActionFunction, "parameters" | "response" | "http">;

/** `standIn` is the operation as `view` holds it; `written` is the one that the author wrote. */
export function readHttpSignature(
  reader: Reader,
  view: Program,
  standIn: Operation,
  written: Operation,
): Signature {
  const { program, shapes, env } = reader;
  const [operation, diagnostics] = getHttpOperation(view, standIn);
  // @typespec/http has itself checked whatever is in a service.
  if (!outwardsFrom(namespaceOf(standIn)).some((each) => isService(program, each))) {
    program.reportDiagnostics(diagnostics.filter((diagnostic) => !isAboutPlaceholder(view, diagnostic)));
  }

  const visibility = resolveRequestVisibility(view, standIn, operation.verb);
  const parameters = operation.parameters.parameters.map(({ param, name, type }): Parameter => {
    return Object.assign(shapes.property(param, written, visibility), {
      name,
      location: type,
      optional: param.optional,
    });
  });
  const { body } = operation.parameters;
  const routeAt = toPlace(applicationsOf(written, "@route").at(-1)?.args[0]?.node ?? written);
  const path = withPlaceholders(view, standIn, operation.path);
  const consequential: unknown = getExtensions(view, standIn).get(CONSEQUENTIAL_EXTENSION);
  const successes = successesOf(program, operation);
  const http: HttpCall = {
    method: operation.verb,
    // A placeholder may stand for a whole path, slash included.
    path: env.text(path, routeAt).replace(/^\/\//, "/"),
    documentPath: operation.path,
    body:
      body &&
      placed(
        {
          mediaTypes: body.contentTypes,
          shape: readBody(reader, body, visibility),
          isOptional: body.property?.optional,
        },
        toPlace(body.property ?? written),
        { mediaTypes: body.contentTypeProperty && { at: toPlace(body.contentTypeProperty) } },
      ),
    responses: readBodies(reader, operation.responses),
    resultMediaTypes: bodiesOf(successes).flatMap(({ contentTypes }) => contentTypes),
    consequential: typeof consequential === "boolean" ? consequential : undefined,
  };
  const extension = applicationsOf(written, "@extension").findLast(
    ({ args }) => args[0]?.jsValue === CONSEQUENTIAL_EXTENSION,
  );
  const consequentialAt = toPlace(extension?.args[1]?.node ?? written);
  return {
    parameters,
    response: readResponse(reader, successes),
    http: placed(http, toPlace(written), { path: { at: routeAt }, consequential: { at: consequentialAt } }),
  };
}

function successesOf(program: Program, { responses }: HttpOperation): HttpOperation["responses"] {
  return responses.filter(({ statusCodes, type }) => {
    if (statusCodes === "*") return !isErrorModel(program, type);
    return Math.floor((typeof statusCodes === "number" ? statusCodes : statusCodes.start) / 100) === 2;
  });
}

function readResponse(reader: Reader, successes: HttpOperation["responses"]): Shape | undefined {
  const variants = readBodies(reader, successes);
  return variants.length > 1 ? { kind: "union", name: "", variants } : variants[0];
}

function readBodies(reader: Reader, responses: HttpOperation["responses"]): Shape[] {
  return [...new Set(bodiesOf(responses).map((body) => readBody(reader, body, Visibility.Read)))];
}

function bodiesOf(responses: HttpOperation["responses"]): HttpPayloadBody[] {
  return responses.flatMap((response) => response.responses.flatMap(({ body }) => body ?? []));
}

/** The properties of a `File` describe it; what is sent is its content. */
function readBody({ shapes }: Reader, body: HttpPayloadBody, visibility: Visibility): Shape {
  return body.bodyKind === "file" ? { kind: "binary" } : shapes.of(body.type, visibility);
}
