import {
  createTypeSpecLibrary,
  definePackageFlags,
  type DiagnosticMessages,
  type JSONSchemaType,
  type TypeSpecLibrary,
} from "@typespec/compiler";
import { catalogue, documentationUrl } from "./diagnostics/catalogue.js";
import { LIBRARY_NAME } from "./platform/names.js";
import { OPTION_DESCRIPTIONS } from "./read/project/options.js";

// The schema gives the editor its completions. `readOptions` does the checking, because under an npm alias
// the compiler never sees the options.
const described = Object.entries(OPTION_DESCRIPTIONS).map(([name, description]) => [name, { description }]);
const optionsSchema: JSONSchemaType<Record<string, unknown>> = {
  type: "object",
  properties: Object.fromEntries(described),
  required: [],
};

const diagnostics = Object.entries(catalogue).map(([code, { severity, messages }]) => [
  code,
  { severity, messages, url: documentationUrl(code) },
]);

export const $lib: TypeSpecLibrary<Record<string, DiagnosticMessages>, Record<string, unknown>> = {
  ...createTypeSpecLibrary({
    name: LIBRARY_NAME,
    diagnostics: Object.fromEntries(diagnostics),
    capabilities: { dryRun: true },
  }),
  // Given to the compiler, the schema would be compiled by Ajv on each run, at 4% of a small compile.
  emitter: { options: optionsSchema },
};

export const $flags = definePackageFlags({});
