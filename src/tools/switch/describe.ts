// What `switch` needs to know of a program. It is loaded from the copy of the package that compiled the project.
import type { Program } from "@typespec/compiler";
import { functionsOf } from "../../model/contents.js";
import { registrationsOf, type Registration } from "../../model/registrations.js";
import { filesNotZipped, folderOf, toStepPath } from "../../model/toolkit-zip.js";
import type { ActionFunction, AppPackage, Project } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { analyse } from "../../validate.js";
import { findDifferences } from "./differences.js";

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
  /** Whether the project's configuration names our emitter. */
  isEmitted: boolean;
  /** How the agent differs from that of Microsoft's library and Kiota. */
  differences: string[];
}

export async function describeSwitch(program: Program): Promise<Facts> {
  const analysis = await analyse(program);
  const { project } = analysis;
  return {
    packages: project.packages.map((each) => describePackage(project, each)),
    isEmitted: [LIBRARY_NAME, MICROSOFT_NAME].some((name) => program.compilerOptions.emit?.includes(name)),
    differences: findDifferences(analysis),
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
