// The compiler keeps its list of emitters to itself, and offers no other way to set an emitter's folder.
import type { Program } from "@typespec/compiler";
import { asObject, objectsIn } from "../../platform/json.js";
import { LIBRARY_NAME } from "../../platform/names.js";

/** Under an npm alias the compiler does not find our options, and would print the wrong folder. */
export function announceOutputFolder(program: Program, outputDir: string | undefined): void {
  const emitter = objectsIn(asObject(program)?.emitters).find(
    ({ metadata }) => asObject(metadata)?.name === LIBRARY_NAME,
  );
  if (emitter && outputDir !== undefined) emitter.emitterOutputDir = outputDir;
}
