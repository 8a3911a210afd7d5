import type { Problem } from "../problem.js";
import type { Subject } from "./view.js";

/** What one look at a package of any kind gives. */
export interface Reading {
  /** `undefined` when it stopped before there was a model. */
  subjects?: Subject[];
  problems: Problem[];
  /** Something that it holds or names is not in the model. */
  isIncomplete?: boolean;
  /** That is a whole file, so an earlier reading tells more. */
  lacksFile?: boolean;
  /** The files and folders that it depends on, which may lie outside its root. */
  paths: string[];
}
