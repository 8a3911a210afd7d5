import { fileURLToPath } from "node:url";
import { resolvePath } from "@typespec/compiler";
import { createTestLibrary, type TypeSpecTestLibrary } from "@typespec/compiler/testing";
import { LIBRARY_NAME } from "./diagnostics/catalogue.js";
import { MICROSOFT_NAME } from "./model/options.js";

const packageRoot = resolvePath(fileURLToPath(import.meta.url), "../../..");

/** The library, for the compiler's `createTestHost`. */
export const CopilotTestLibrary: TypeSpecTestLibrary = createTestLibrary({ name: LIBRARY_NAME, packageRoot });

/** The same, under the names that tests written for Microsoft's library import. */
export const TypespecCopilotSkillsTestLibrary: TypeSpecTestLibrary = createTestLibrary({
  name: MICROSOFT_NAME,
  packageRoot,
});
