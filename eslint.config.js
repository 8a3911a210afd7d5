import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import imports from "./scripts/lint-imports.js";

const MODEL = ["model", "platform", "permissions", "source"];
const READER = [...MODEL, "diagnostics", "disk"];
// ".." is generated-defs/.
const COMPILE = [
  ...READER,
  "decorators",
  "package",
  "read",
  "checks",
  "linter",
  "emit",
  "output",
  "compiler",
  "..",
];

/** For each folder of `src/`, what it may import besides itself. "." is the entry points at its top. */
const MAY_IMPORT = {
  platform: [],
  permissions: [],
  source: ["platform", "disk"],
  diagnostics: ["source"],
  decorators: ["platform", "source", "compiler", ".."],
  model: MODEL,
  package: READER,
  read: [...READER, "package", "decorators", "compiler", ".."],
  checks: READER,
  linter: [...MODEL, "diagnostics", "checks"],
  emit: ["model", "platform", "permissions"],
  output: ["platform", "source", "disk"],
  ".": COMPILE,
  tools: [...COMPILE, "."],
  cli: [...MODEL, "tools"],
  preview: ["tools"],
};

const NO_COMPILER = { regex: "^@typespec/", message: "This folder works without the compiler." };
const NO_NODE = { regex: "^node:", message: "This folder runs in the browser." };
const READS_DISK = {
  regex: "/source/(read-file|env-files)",
  message: "This folder does not touch the disk.",
};
const HTML_SINKS = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Users' text stays text: build the page with h().",
}));
export default tseslint.config(
  { ignores: ["dist", "generated-defs", "**/tsp-output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**/*.ts"],
    plugins: { imports },
    rules: {
      "imports/layers": ["error", MAY_IMPORT],
      "imports/no-cycle": "error",
      "no-console": "error",
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: ["src/cli/**"], rules: { "no-console": "off" } },
  {
    files: ["src/{model,checks,linter}/**"],
    rules: { "no-restricted-imports": ["error", { patterns: [READS_DISK] }] },
  },
  {
    files: ["src/tools/preview/page/**", "src/tools/replies/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [NO_COMPILER, NO_NODE] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
      "no-restricted-properties": ["error", ...HTML_SINKS],
    },
  },
);
