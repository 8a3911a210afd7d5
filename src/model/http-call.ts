import { isErrorModel, isService, type Namespace, type Operation, type Program } from "@typespec/compiler";
import { getHttpOperation, resolveRequestVisibility, Visibility, type HttpOperation } from "@typespec/http";
import { getExtensions } from "@typespec/openapi";
import { isAboutPlaceholder, routePlaceholders } from "../decorators/placeholder-tolerance.js";
import { CONSEQUENTIAL_EXTENSION } from "../platform/manifests.js";
import { placed } from "../source/place.js";
import { applicationsOf } from "./applications.js";
import type { Reader } from "./reader.js";
import type { Shape } from "./shape.js";
import type { ActionFunction, HttpCall, Parameter } from "./types.js";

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
  if (!isInService(program, standIn.namespace)) {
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
  const routeAt = applicationsOf(written, "@route").at(-1)?.args[0]?.node ?? written;
  const path = routePlaceholders(view, standIn).reduce(
    (mangled, name) => mangled.replace(new RegExp(`\\$\\{ *${name} *\\}`, "g"), () => `\${{${name}}}`),
    operation.path,
  );
  const consequential: unknown = getExtensions(view, standIn).get(CONSEQUENTIAL_EXTENSION);
  const http: HttpCall = {
    method: operation.verb,
    // A placeholder may stand for a whole path, slash included.
    path: env.text(path, routeAt).replace(/^\/\//, "/"),
    documentPath: operation.path,
    body:
      body &&
      placed(
        { mediaTypes: body.contentTypes, shape: shapes.of(body.type, visibility) },
        body.property ?? written,
      ),
    consequential: typeof consequential === "boolean" ? consequential : undefined,
  };
  return {
    parameters,
    response: readResponse(reader, operation),
    http: placed(http, written, { path: { at: routeAt } }),
  };
}

function readResponse({ program, shapes }: Reader, { responses }: HttpOperation): Shape | undefined {
  const bodies = responses
    .filter(({ statusCodes, type }) => {
      if (statusCodes === "*") return !isErrorModel(program, type);
      return Math.floor((typeof statusCodes === "number" ? statusCodes : statusCodes.start) / 100) === 2;
    })
    .flatMap((response) => response.responses.flatMap(({ body }) => body ?? []));
  const variants = [...new Set(bodies.map(({ type }) => shapes.of(type, Visibility.Read)))];
  return variants.length > 1 ? { kind: "union", name: "", variants } : variants[0];
}

function isInService(program: Program, namespace: Namespace | undefined): boolean {
  return (
    namespace !== undefined && (isService(program, namespace) || isInService(program, namespace.namespace))
  );
}
