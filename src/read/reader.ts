import type { Namespace, Operation, Program } from "@typespec/compiler";
import type { Options } from "../model/options.js";
import type { Versions } from "./action/api-version.js";
import type { Action, ActionFunction, OpenApiRuntime, Project } from "../model/types.js";
import type { ShapeReader } from "./action/shapes.js";
import type { Env } from "./project/env.js";
import type { ProjectFiles } from "./project/files.js";
import type { ProgramReport } from "./report.js";

export interface Grant {
  /** The operation whose name, documentation and decorators count. */
  operation: Operation;
  /** The API's operation, which gives the route and the auth. It is `operation`, unless that is a reference. */
  source: Operation;
}

export interface SettledGrant extends Grant {
  /** The two operations, with their names and types in the version in use. */
  current: Grant;
  versions: Versions;
}

/** What each part of the model is read with. */
export interface Reader {
  readonly program: Program;
  readonly options: Options;
  readonly report: ProgramReport;
  readonly files: ProjectFiles;
  readonly env: Env;
  readonly shapes: ShapeReader;
  /** For the functions that are no HTTP calls. */
  readonly toolShapes: ShapeReader;
  /** The namespace behind each action, and whether the action has all of it. */
  readonly apis: Map<Action, { api: Namespace; isWhole: boolean }>;
  /** The operations behind each function. A tool from a saved list may have none. */
  readonly grants: Map<ActionFunction, SettledGrant>;
  /** For each HTTP API, the program narrowed to one service that has the action's operations only. */
  readonly views: Map<OpenApiRuntime, Program>;
}

export interface Analysis {
  project: Project;
  reader: Reader;
}
