// @typespec/http reports things that are no mistakes here. It takes the braces of `${{NAME}}` in a server or a
// route for a parameter that is missing. And within a service, it takes an agent's `op x is Api.x`, or a tool,
// for a second operation on the same route. @typespec/versioning refuses a reference whose parameters differ by
// version, which we settle ourselves. Neither offers a hook, and both run before our code does, so just these
// reports are dropped on their way to the program.
import { NoTarget, type Diagnostic, type Operation, type Program } from "@typespec/compiler";
import { agents } from "../../decorators/agent.js";
import { lineageOf, operationsIn } from "../../decorators/containers.js";
import { routePlaceholders } from "../../decorators/routes.js";
import { apiOf, findSource } from "../agent/selection.js";
import { isTool, noteMisreadRoute } from "./other-emitters.js";

export function tolerateInLibraries(program: Program): void {
  const { reportDiagnostic } = program;
  program.reportDiagnostic = (diagnostic) => {
    if (isAboutPlaceholder(program, diagnostic)) noteMisreadRoute(program, operationOf(diagnostic));
    else if (!isAboutNonRoute(program, diagnostic) && !isAboutReference(program, diagnostic))
      reportDiagnostic(diagnostic);
  };
  program.reportDiagnostics = (diagnostics) => diagnostics.forEach(program.reportDiagnostic);
}

export function isAboutPlaceholder(program: Program, diagnostic: Diagnostic): boolean {
  const { code, message } = diagnostic;
  // A real parameter's name cannot start with a brace.
  if (code === "@typespec/http/missing-server-param") return /'\{ *(\w+|'\$') *'/.test(message);
  const operation = code === "@typespec/http/missing-uri-param" ? operationOf(diagnostic) : undefined;
  return !!operation && routePlaceholders(program, operation).some((name) => message.includes(`'${name}'`));
}

/** Two functions of an agent on one route are still reported, by a check of ours. */
function isAboutNonRoute(program: Program, diagnostic: Diagnostic): boolean {
  const operation = diagnostic.code === "@typespec/http/duplicate-operation" && operationOf(diagnostic);
  if (!operation) return false;
  const references = agents
    .targets(program)
    .flatMap(operationsIn)
    .filter((each) => lineageOf(each).length > 1);
  return isTool(program, operation) || references.flatMap(lineageOf).includes(operation);
}

/** Its source has been checked where it is declared. */
function isAboutReference(program: Program, diagnostic: Diagnostic): boolean {
  const operation =
    diagnostic.code === "@typespec/versioning/incompatible-versioned-reference" && operationOf(diagnostic);
  return !!operation && !!findSource(program, operation, apiOf(program, operation));
}

function operationOf({ target }: Diagnostic): Operation | undefined {
  return target !== NoTarget && "kind" in target && target.kind === "Operation" ? target : undefined;
}
