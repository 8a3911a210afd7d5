import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const TOOLS = ["import", "preview", "cli"];

/** For each folder of `src/`, the others that it may import. The tools may import any. */
const MAY_IMPORT = {
  platform: [],
  permissions: [],
  source: ["platform"],
  diagnostics: ["source"],
  decorators: ["platform", "source"],
  model: ["decorators", "platform", "permissions", "source", "diagnostics"],
  linter: ["checks", "model", "platform", "permissions", "source", "diagnostics"],
  checks: ["model", "platform", "permissions", "source", "diagnostics"],
  emit: ["model", "platform", "permissions"],
  output: ["platform", "source"],
  read: ["model", "decorators", "platform", "permissions", "source", "diagnostics"],
};

const NO_COMPILER = { regex: "^@typespec/", message: "This folder works without the compiler." };
const NO_DISK = { regex: "^node:fs", message: "This folder does not touch the disk." };
const NO_NODE = { regex: "^node:", message: "This folder runs in the browser." };
const HTML_SINKS = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Users' text stays text: build the page with h().",
}));
const BARRED_PACKAGES = {
  platform: [NO_COMPILER, NO_DISK],
  permissions: [NO_COMPILER],
  emit: [NO_COMPILER, NO_DISK],
  output: [NO_COMPILER],
};

function barImports(files, folders, packages = []) {
  const regex = `^[.]{1,2}/([.]{2}/)*(${folders.join("|")})/`;
  const message = "See the import rules in docs/architecture.md.";
  const dynamic = `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`;
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex, message }, ...packages] }],
      "no-restricted-syntax": ["error", { selector: dynamic, message }],
    },
  };
}

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = [...Object.keys(MAY_IMPORT), ...TOOLS].filter((f) => f !== folder && !allowed.includes(f));
  return barImports([`src/${folder}/**`], barred, BARRED_PACKAGES[folder]);
});

export default tseslint.config(
  { ignores: ["dist", "generated-defs", "**/tsp-output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  ...layers,
  {
    files: ["src/tools/preview/page/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [NO_COMPILER, NO_NODE] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
      "no-restricted-properties": ["error", ...HTML_SINKS],
    },
  },
  barImports(["src/*.ts"], TOOLS),
);
