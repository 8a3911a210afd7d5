// What OpenAPI 3.0 cannot hold. `@typespec/openapi3` says so only when it emits, which the editor never does.
import type { Report } from "../../diagnostics/report.js";
import { apisOf } from "../../model/contents.js";
import { isScalar, type Shape, type ShapeProperty } from "../../model/shapes/shape.js";
import { partsOf, shapesOf, shapesWithin } from "../../model/shapes/walk.js";
import type { Project } from "../../model/types.js";
import { placeOf, type Place } from "../../source/place.js";

export function checkOpenApi(project: Project, report: Report): void {
  const functions = apisOf(project).flatMap((api) => api.functions.filter(({ http }) => http));
  const checkEnum = (shape: Shape, name: string, at: () => Place): void => {
    for (const part of [
      shape,
      ...(shape.kind === "object" ? [] : partsOf(shape).map((each) => each.shape)),
    ]) {
      const values = isScalar(part) ? part.values : undefined;
      if (values?.length === 0) report("unsupported-enum/empty", at(), { name });
      else if (values?.some((value) => typeof value !== typeof values[0]))
        report("unsupported-enum", at(), { name });
    }
  };
  const checkProperty = (property: ShapeProperty): void =>
    checkEnum(property.shape, property.name, () => placeOf(property));

  for (const target of functions) {
    const { name, http, parameters, response } = target;
    const [, query] = /.\?(.*)/s.exec(http?.path ?? "") ?? [];
    if (http && query !== undefined) report("route-has-query", placeOf(http, "path"), { name, query });
    for (const parameter of parameters.filter(({ location, optional }) => location === "path" && optional)) {
      report("optional-path-parameter", placeOf(parameter), { name: parameter.name });
    }
    parameters.forEach(checkProperty);
    for (const shape of [response, http?.body?.shape])
      if (shape) checkEnum(shape, name, () => placeOf(target));
  }
  for (const shape of shapesWithin(functions.flatMap(shapesOf))) {
    if (shape.kind === "object") shape.properties.forEach(checkProperty);
  }
}
