// @typespec/http reports things that are no mistakes here. It takes the braces of `${{NAME}}` in a server or a
// route for a parameter that is missing. And within a service, it takes an agent's `op x is Api.x`, or a tool,
// for a second operation on the same route. @typespec/versioning refuses a reference whose parameters differ by
// version, which we settle ourselves. Neither offers a hook, and both run before our code does, so just these
// reports are dropped on their way to the program. So are their warnings about an imported library's own affairs.
import { NoTarget, type Diagnostic, type Operation, type Program } from "@typespec/compiler";
import { agents } from "../../decorators/agent.js";
import { lineageOf, operationsIn } from "../../decorators/containers.js";
import { toPlace } from "../../decorators/places.js";
import { routePlaceholders } from "../../decorators/routes.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { apiOf, findSource } from "../agent/selection.js";
import { libraryAt } from "../libraries/homes.js";
import { useOf } from "../libraries/uses.js";
import { createLocator, type Locator } from "../report.js";
import { isTool, noteMisreadRoute } from "./other-emitters.js";

export function tolerateInLibraries(program: Program): void {
  const { reportDiagnostic } = program;
  const locateOnce = createLocator(program);
  program.reportDiagnostic = (diagnostic) => {
    if (isAboutPlaceholder(program, diagnostic)) noteMisreadRoute(program, operationOf(diagnostic));
    else if (!isAboutNonRoute(program, diagnostic) && !isAboutReference(program, diagnostic))
      for (const each of forProject(program, diagnostic, locateOnce)) reportDiagnostic(each);
  };
  program.reportDiagnostics = (diagnostics) => diagnostics.forEach(program.reportDiagnostic);
}

/**
 * The compiler and its libraries warn about all of a library, whatever the project takes of it, and its owner has
 * seen that. What they find later, about the output of a project that uses it, is shown on the project's line.
 */
function forProject(program: Program, diagnostic: Diagnostic, locateOnce: Locator): Diagnostic[] {
  const { target, severity, code } = diagnostic;
  const isOthers = severity === "warning" && !code.startsWith(`${LIBRARY_NAME}/`);
  if (!isOthers || !target || target === NoTarget || !libraryAt(program, target)) return [diagnostic];
  const located = useOf(program, toPlace(target)) && locateOnce(toPlace(target), diagnostic);
  return located ? [{ ...diagnostic, ...located, codefixes: [] }] : [];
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
