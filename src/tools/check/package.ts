// Reads a JSON package, and runs the checks, the schemas and the rules on it. It loads no TypeSpec.
import { checkProject } from "../../checks/index.js";
import type { Said } from "../../checks/project/documents.js";
import { wordFinding, type Report } from "../../diagnostics/report.js";
import { RULE_SETS } from "../../linter/index.js";
import { toCamelCase } from "../../model/scopes.js";
import type { Project } from "../../model/types.js";
import { readPackage } from "../../package/index.js";
import type { OpenPackage } from "../../package/open.js";
import { UNKNOWN_TEXT } from "../../package/values.js";
import { CAPABILITIES, type ScopeRules } from "../../platform/capabilities.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { unescapeTokens } from "../../platform/tokens.js";
import { EnvFiles } from "../../source/env-files.js";
import type { TextFile } from "../../source/input-error.js";
import { textAt, type Place } from "../../source/place.js";
import type { Problem } from "../problem.js";
import { toProblem } from "../project/problems.js";

/** The checks call the members of a scope as TypeSpec does. */
const MANIFEST_KEYS = new Map(
  Object.values(CAPABILITIES)
    .flatMap(({ members }) => keysWithin(members))
    .map((key) => [toCamelCase(key), key]),
);

function keysWithin(rules: ScopeRules): string[] {
  return Object.entries(rules).flatMap(([key, { members = {} }]) => [key, ...keysWithin(members)]);
}

export interface PackageOptions {
  env?: string;
  ruleSets?: readonly (keyof typeof RULE_SETS)[];
  /** The folder from which a problem's file is given. */
  base: string;
  /** Tells the warnings that are left out. */
  isDisabled(code: string): boolean;
}

export interface CheckedPackage {
  project: Project;
  problems: Problem[];
  /** The problems have no secret in them. Whoever shows the project must hide those with this. */
  envFiles: EnvFiles;
  /** Whether a file other than an icon is missing, or cannot be read. */
  lacksFile: boolean;
}

const UNREAD_FILE = /^(invalid-file|missing-file|file-outside-project|secret-in-package)$/;

export async function checkPackage(
  source: OpenPackage,
  { env, ruleSets = ["recommended"], base, isDisabled }: PackageOptions,
): Promise<CheckedPackage> {
  const found = new Map<string, Problem & Said>();
  const add = (code: string, severity: Problem["severity"], text: string, at: Place): void => {
    const message = unescapeTokens(text).replaceAll(UNKNOWN_TEXT, "…");
    found.set([at.file.path, at.offset, message].join("\n"), { code, severity, message, at });
  };
  const report: Report = (key, at, values) => {
    const { code, severity, message } = wordFinding(key, values, "json");
    const isScope =
      /scope|sharepoint-option|blank-text|invalid-guid|invalid-url|too-many-entries|not-localizable/.test(
        code,
      );
    const spell = (word: string): string =>
      textAt(at).includes(word) ? word : (MANIFEST_KEYS.get(word) ?? word);
    add(code, severity, isScope ? message.replace(/\b[a-z]+[A-Z]\w*/g, spell) : message, at);
  };

  const envFiles = new EnvFiles(source.root, env);
  const project = readPackage(source, env, envFiles, report);
  const errors = (): Said[] => [...found.values()].filter(({ severity }) => severity === "error");
  const lacksFile =
    project.packages.length === 0 ||
    (project.isIncomplete === true &&
      errors().some(({ code, at }) => UNREAD_FILE.test(code) && !/\.png"$/i.test(textAt(at))));
  await checkProject(project, report, errors());
  for (const { name, run } of new Set(ruleSets.flatMap((set) => RULE_SETS[set])))
    for (const { at, message } of run(project, "json")) add(name, "warning", message, at);

  // A value that must change anyway needs no warning.
  const refused = new Set(errors().flatMap(({ at }) => (textAt(at) === "{" ? [] : at)));

  const masked = new Map<TextFile, TextFile>();
  const problems = [...found.values()]
    .filter(({ severity, code, at }) => severity === "error" || !(refused.has(at) || isDisabled(code)))
    .map(({ code, severity, message, at }) => {
      const file = masked.get(at.file) ?? { ...at.file, text: envFiles.mask(at.file.text) };
      masked.set(at.file, file);
      const finding = { severity, code: `${LIBRARY_NAME}/${code}`, message: envFiles.mask(message) };
      return toProblem(finding, { ...at, file }, base);
    });
  return { project, problems, envFiles, lacksFile };
}
