// @typespec/http reports two things that are no mistakes here. It takes the braces of `${{NAME}}` in a server or
// a route for a parameter that is missing. And where an agent lies within a service, it takes the agent's
// `op x is Api.x` for a second operation on the same route. It offers no hook, and runs before our code does,
// so just these reports are dropped on their way to the program.
import { NoTarget, type Diagnostic, type Operation, type Program } from "@typespec/compiler";
import { getRoutePath } from "@typespec/http";
import { placeholdersIn } from "../platform/tokens.js";
import { agentOperations } from "./agent.js";

export function tolerateInHttp(program: Program): void {
  const { reportDiagnostic } = program;
  program.reportDiagnostic = (diagnostic) => {
    if (isAboutPlaceholder(program, diagnostic) || isAboutReference(program, diagnostic)) return;
    reportDiagnostic(diagnostic);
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

/** Two functions of an agent on one route are still reported, by a check of ours. */
function isAboutReference(program: Program, { code, target }: Diagnostic): boolean {
  return (
    code === "@typespec/http/duplicate-operation" &&
    agentOperations(program).some(
      (each) => each.sourceOperation && (target === each || target === each.sourceOperation),
    )
  );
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
