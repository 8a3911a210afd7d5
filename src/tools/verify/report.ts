// What a run finds, as plain data.
import type { Place } from "../../source/place.js";
import type { Citation } from "../replies/citations.js";

export interface Finding {
  /** An error ends the run with status 1. A note may well be meant. */
  severity: "error" | "warning" | "note";
  code:
    | "call"
    | "sign-in"
    | "status"
    | "media-type"
    | "type"
    | "results"
    | "limit"
    | "tools"
    | "registration"
    | "package";
  message: string;
  /** Where the package declares what it is about. */
  at?: Place;
}

type Make = (code: Finding["code"], message: string, at?: Place) => Finding;

export const error: Make = (code, message, at) => ({ severity: "error", code, message, at });
export const warning: Make = (code, message, at) => ({ severity: "warning", code, message, at });
export const note: Make = (code, message, at) => ({ severity: "note", code, message, at });

/** What a call showed. */
export interface Outcome {
  /** An HTTP status. A tool's result has none. */
  status?: number;
  mediaType?: string;
  bytes?: number;
  milliseconds?: number;
  items?: number;
  citations?: Citation[];
  findings: Finding[];
}

export interface FunctionReport extends Outcome {
  name: string;
  action: string;
  /** The name of its package, where several have it in different forms. */
  app?: string;
  /** Absent if it was not called. */
  request?: string;
  /** Why it was not. */
  skipped?: string;
}
