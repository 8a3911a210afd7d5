import type { Program } from "@typespec/compiler";
import type { Report } from "../diagnostics/report.js";
import type { Env } from "./project/env.js";
import type { Options } from "./project/options.js";
import type { ProjectFiles } from "./project/files.js";
import type { ShapeReader } from "../model/shapes/shape.js";

/** What each part of the model is read with. */
export interface Reader {
  readonly program: Program;
  readonly options: Options;
  readonly report: Report;
  readonly files: ProjectFiles;
  readonly env: Env;
  readonly shapes: ShapeReader;
  /** For the functions that are no HTTP calls. */
  readonly toolShapes: ShapeReader;
}
