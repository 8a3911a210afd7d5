import type { Json, JsonObject } from "../../platform/json.js";

export type SampleOrigin = "opExample" | "example" | "mixed" | "made-up" | "implied";

export interface Sample {
  title?: string;
  inputs: JsonObject;
  inputsOrigin: SampleOrigin;
  /** `undefined` when the types do not say what comes back. */
  response?: Json;
  responseOrigin: SampleOrigin;
}
