// What `switch` needs to know of a program. It is loaded from the copy of the package that compiled the project.
import { getNamespaceFullName, type Namespace, type Operation, type Program } from "@typespec/compiler";
import { getHttpOperation } from "@typespec/http";
import { resolveOperationId } from "@typespec/openapi";
import { actions } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { isCapability } from "../../decorators/capability.js";
import { lineageOf, namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { agentsOf, functionsOf } from "../../model/contents.js";
import { registrationsOf, type Registration } from "../../model/registrations.js";
import { filesNotZipped, folderOf, toStepPath } from "../../model/toolkit-zip.js";
import type { ActionFunction, AppPackage, Project } from "../../model/types.js";
import { groupBy, unique } from "../../permissions/collections.js";
import { apiOf, contentsOf } from "../../read/agent/selection.js";
import type { Analysis } from "../../read/reader.js";
import { analyse } from "../../validate.js";

export interface PackageFacts {
  /** As a step names it. */
  folder: string;
  /** The files that the Agents Toolkit would not zip from there. */
  notZipped: string[];
  registrations: Registration[];
  /** The security schemes of each OpenAPI file. */
  descriptions: Map<string, string[]>;
}

export interface Facts {
  packages: PackageFacts[];
  /** How the agent's functions differ from those of Microsoft's library and Kiota. */
  differences: string[];
}

export async function describeSwitch(program: Program): Promise<Facts> {
  const analysis = await analyse(program);
  const { project } = analysis;
  return {
    packages: project.packages.map((each) => describePackage(project, each)),
    differences: compareFunctions(analysis),
  };
}

function describePackage(project: Project, appPackage: AppPackage): PackageFacts {
  const { agent, extension } = appPackage;
  const functions = functionsOf([...(agent?.actions ?? []), ...(extension ? [extension.api] : [])]);
  const byFile = groupBy(functions, ({ runtime }) => (runtime.kind === "openapi" ? runtime.file : ""));
  const schemesOf = (some: ActionFunction[]): string[] => some.flatMap(({ auth }) => auth.scheme?.name ?? []);
  return {
    folder: toStepPath(project.root, folderOf(project, appPackage)),
    notZipped: filesNotZipped(project, appPackage),
    registrations: registrationsOf(appPackage),
    descriptions: new Map(Array.from(byFile, ([file, some]) => [file, schemesOf(some)])),
  };
}

function compareFunctions({ project, reader: { program, grants } }: Analysis): string[] {
  const granted = functionsOf(agentsOf(project).flatMap((agent) => agent.actions)).flatMap((target) => {
    const grant = target.http && grants.get(target);
    return grant ? { ...grant, name: target.name } : [];
  });
  // Microsoft's library gives an agent the whole of each API that it holds, or in which an operation of its own stands.
  const isNested = (api: Namespace | undefined): boolean =>
    outwardsFrom(api).some((each) => agents.has(program, each));
  const apis = granted.flatMap(({ operation, source }) => [
    ...lineageOf(operation).map(namespaceOf),
    ...[apiOf(program, source)].filter(isNested),
  ]);
  const before = unique(apis)
    .flatMap((api) => (api && actions.has(program, api) ? contentsOf(program, api).operations : []))
    .filter((operation) => !isCapability(program, operation));

  const kept = new Set(granted.flatMap(({ operation }) => lineageOf(operation)));
  const requestOf = (operation: Operation): string => {
    const [{ verb, path }] = getHttpOperation(program, operation);
    return `${verb.toUpperCase()} ${path}`;
  };
  const lost = before
    .filter((operation) => !kept.has(operation))
    .map((operation) => {
      const { name, interface: holder } = operation;
      const namespace = namespaceOf(operation);
      const path = [namespace && getNamespaceFullName(namespace), holder?.name ?? [], name].flat().join(".");
      return `It no longer gets ${path} (${requestOf(operation)}), which its source does not name. To grant that, add to the agent: op ${name} is ${path};`;
    });
  const changed = granted.flatMap(({ source, name }) => {
    if (!before.includes(source))
      return `It now gets ${name} (${requestOf(source)}), which its source names and Microsoft's library left out.`;
    const earlier = resolveOperationId(program, source);
    return earlier === name
      ? []
      : `The function ${earlier} is now called ${name}, as its source says. Mend instructions that name it.`;
  });
  return [...lost, ...changed];
}
