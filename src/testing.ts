import { fileURLToPath } from "node:url";
import { resolvePath } from "@typespec/compiler";
import type { TypeSpecTestLibrary } from "@typespec/compiler/testing";
import { LIBRARY_NAME, MICROSOFT_NAME } from "./platform/names.js";
import { ownFile } from "./source/own-files.js";

/** The test host imports every script that it is given, so it gets the two entry points and not the command line. */
function testLibrary(name: string): TypeSpecTestLibrary {
  const patterns = { "": ["package.json"], lib: ["*.tsp"], "dist/src": ["index.js", "tsp-index.js"] };
  const files = Object.entries(patterns).flatMap(([realDir, each]) =>
    each.map((pattern) => ({ realDir, pattern, virtualPath: resolvePath("node_modules", name, realDir) })),
  );
  return { name, packageRoot: resolvePath(fileURLToPath(ownFile(""))), files };
}

/** The library, for the compiler's `createTestHost`. */
export const CopilotTestLibrary = testLibrary(LIBRARY_NAME);

/** The same, under the names that tests written for Microsoft's library import. */
export const TypespecCopilotSkillsTestLibrary = testLibrary(MICROSOFT_NAME);
