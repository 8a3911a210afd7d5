// @typespec/http takes the braces of `${{NAME}}` in a server or a route for a parameter, and reports it as
// missing. It offers no hook, and runs before any decorator of ours on the same target. So these two
// reports, for a name that is a placeholder and no other, are dropped on their way to the program.
import { NoTarget, type Diagnostic, type Operation, type Program } from "@typespec/compiler";
import { getRoutePath } from "@typespec/http";
import { placeholdersIn } from "../platform/tokens.js";

export function toleratePlaceholders(program: Program): void {
  const { reportDiagnostic } = program;
  program.reportDiagnostic = (diagnostic) => {
    if (!isAboutPlaceholder(program, diagnostic)) reportDiagnostic(diagnostic);
  };
  program.reportDiagnostics = (diagnostics) => diagnostics.forEach(program.reportDiagnostic);
}

export function isAboutPlaceholder(program: Program, { code, message, target }: Diagnostic): boolean {
  // A real parameter's name cannot start with a brace.
  if (code === "@typespec/http/missing-server-param") return /'\{ *\w+ *'/.test(message);
  if (code !== "@typespec/http/missing-uri-param" || target === NoTarget) return false;
  if (!("kind" in target) || target.kind !== "Operation") return false;
  return routePlaceholders(program, target).some((name) => message.includes(`'${name}'`));
}

/** The placeholders in the routes of an operation and of what contains it. */
export function routePlaceholders(program: Program, operation: Operation): string[] {
  const routes = [
    getRoutePath(program, operation),
    operation.interface && getRoutePath(program, operation.interface),
  ];
  for (let { namespace } = operation; namespace; namespace = namespace.namespace) {
    routes.push(getRoutePath(program, namespace));
  }
  return routes.flatMap((route) => placeholdersIn(route?.path ?? ""));
}
