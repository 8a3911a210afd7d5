// All that a run may have to do without. `skips.ts` names what was missing, and fails a run that skips for another reason.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { satisfies } from "semver";
import { TYPESPEC_RANGE } from "../../dist/src/tools/project/package-file.js";
import { ROOT } from "./workspace.js";

const { env } = process;
const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const compiler = JSON.parse(readFileSync(join(ROOT, "node_modules/@typespec/compiler/package.json"), "utf8"));

export const CHROMIUM =
  env.CHROMIUM_PATH ||
  (env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => BROWSERS.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const NEEDS = {
  chromium: {
    // In CI the tests run without it, and fail.
    isMet: Boolean(CHROMIUM || env.CI),
    what: "The preview's page in a browser",
    how: "Put Chromium on PATH, or set CHROMIUM_PATH to its program.",
  },
  toolkit: {
    isMet: Boolean(env.TOOLKIT_PROVISION),
    what: "The Agents Toolkit's lifecycle, on templates, switched projects and printed steps",
    how: "Set TOOLKIT_PROVISION to a script that runs it, as test/toolkit/support.ts describes.",
  },
  graph: {
    isMet: Boolean(env.GRAPH_PERMISSIONS),
    what: "Least privilege in Microsoft Graph's own catalog",
    how: "Set GRAPH_PERMISSIONS to the folder permissions/new of github.com/microsoftgraph/microsoft-graph-devx-content.",
  },
  schemas: {
    isMet: Boolean(env.MANIFEST_SCHEMAS),
    what: "The verdicts of check against Microsoft's schema repository (the npm package's copies stood in)",
    how: "Set MANIFEST_SCHEMAS to a folder with the files of github.com/microsoft/json-schemas, as app/v1.24.json, declarative-agent/v1.6.json and plugin/v2.4.json.",
  },
  formatter: {
    // The layout changes between releases, and we write that of the release which a new project gets.
    isMet: satisfies(compiler.version, TYPESPEC_RANGE),
    what: "Whether tsp format leaves our projects as they are",
    how: `Install @typespec/compiler ${TYPESPEC_RANGE}, as npm ci does.`,
  },
  templateSource: {
    isMet: satisfies(compiler.version, TYPESPEC_RANGE),
    what: "Whether npm install alone finishes a project from tsp init",
    how: `Install @typespec/compiler ${TYPESPEC_RANGE}, which tells a template where it came from.`,
  },
  posix: {
    isMet: process.platform !== "win32",
    what: "Signals and shell scripts",
    how: "Run the tests on Linux or macOS.",
  },
};

/** The options of a test or a suite that is skipped unless this need is met. */
export const needs = (need: keyof typeof NEEDS) => ({ skip: !NEEDS[need].isMet, meta: { need } });
