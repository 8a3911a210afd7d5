// The signature of a function that an MCP server or an add-in runs. It is read as the JSON body of an HTTP call
// and of its response, so that names, visibility and encodings come out as they do in an HTTP action.
import { isNeverType, isVoidType } from "@typespec/compiler";
import { resolveRequestVisibility, Visibility } from "@typespec/http";
import { asCall } from "../compiler/as-call.js";
import type { Reader, SettledGrant } from "../reader.js";
import type { Signature } from "./http-call.js";

export function readToolSignature(
  { toolShapes: shapes }: Reader,
  { operation, current }: SettledGrant,
): Signature {
  const { program: view } = shapes;
  const { parameters, returnType } = current.operation;
  const visibility = resolveRequestVisibility(view, asCall(view, current.operation, "tool"), "post");
  return {
    parameters: shapes.propertiesOf(parameters, operation, visibility),
    response:
      isVoidType(returnType) || isNeverType(returnType) ? undefined : shapes.of(returnType, Visibility.Read),
  };
}
