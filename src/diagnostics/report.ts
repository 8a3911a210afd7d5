import { relative } from "node:path";
import {
  getSourceLocation,
  NoTarget,
  type CodeFix,
  type Diagnostic,
  type DiagnosticTarget,
  type Program,
} from "@typespec/compiler";
import { describeSpot } from "../source/input-error.js";
import { isFilePlace, type Place } from "../source/place.js";
import { catalogue, documentationUrl, LIBRARY_NAME } from "./catalogue.js";
import { formatMessage, type Definition, type ParameterOf } from "./define.js";
import { findFix } from "../read/fixes/index.js";

type Catalogue = typeof catalogue;

/** `code` for a diagnostic's default message, and `code/variant` for each other one, with its text. */
type Entry = {
  [C in keyof Catalogue]: {
    [M in keyof Catalogue[C]["messages"] & string]: {
      key: M extends "default" ? C : `${C}/${M}`;
      text: Catalogue[C]["messages"][M];
    };
  }[keyof Catalogue[C]["messages"] & string];
}[keyof Catalogue];

type Texts = { [E in Entry as E["key"]]: E["text"] };

export type MessageKey = keyof Texts;

export type MessageValues<K extends MessageKey> = Record<ParameterOf<Texts[K]>, string | number>;

export type Report = <K extends MessageKey>(
  key: K,
  at: Place | typeof NoTarget,
  values: MessageValues<K>,
  fixes?: readonly (CodeFix | undefined)[],
) => void;

/** Reports to the program, each mistake once, however many agents share the value that holds it. */
export function createReport(program: Program): Report {
  const definitions: Readonly<Record<string, Definition>> = catalogue;
  const locateOnce = createLocator(program);
  return (key, at, values, fixes) => {
    const [code = "", variant = "default"] = key.split("/");
    const definition = definitions[code];
    const text = definition?.messages[variant];
    if (!definition || text === undefined) throw new Error(`No diagnostic ${key}`);
    const { severity } = definition;
    const located = locateOnce(at, severity, formatMessage(text, values));
    if (!located) return;

    const offered = fixes ?? (at === NoTarget ? [] : [findFix(program, key, at, values)]);
    const codefixes = offered.filter((fix) => fix !== undefined);
    const diagnostic: Diagnostic & { url: string } = {
      code: `${LIBRARY_NAME}/${code}`,
      severity,
      ...located,
      codefixes,
      url: documentationUrl(code),
    };
    program.reportDiagnostic(diagnostic);
  };
}

interface Located {
  target: DiagnosticTarget | typeof NoTarget;
  message: string;
}

type Locator = (
  at: Place | typeof NoTarget,
  severity: Diagnostic["severity"],
  message: string,
) => Located | undefined;

/** As `locate`, but gives `undefined` for a message that it has already put in that place. */
export function createLocator(program: Program): Locator {
  const seen = new Set<string>();
  return (at, severity, text) => {
    const located = locate(program, at, severity, text);
    const location = located.target === NoTarget ? undefined : getSourceLocation(located.target);
    const identity = [location?.file.path, location?.pos, located.message].join();
    return seen.size === seen.add(identity).size ? undefined : located;
  };
}

/**
 * Editors show nothing in a file that is not TypeSpec, and `#suppress` cannot reach one. So a fault in
 * such a file is shown on the `.tsp` line that stands for it, and the message gives the file's own line.
 */
export function locate(
  program: Program,
  at: Place | typeof NoTarget,
  severity: Diagnostic["severity"],
  message: string,
): Located {
  if (at === NoTarget || !isFilePlace(at)) return { target: at, message };
  const { file, pos, end, named, anchor } = at;
  const path = projectPath(program, file.path);
  if (!named && severity === "error" && !program.compilerOptions.designTimeBuild && file.text !== "") {
    return { target: { file, pos, end }, message };
  }
  const spot = describeSpot({ path, text: file.text }, file.text === "" ? undefined : pos);
  return { target: anchor, message: `${spot}: ${message}` };
}

/** A path as messages give it: from the project root, with forward slashes. */
export function projectPath(program: Program, path: string): string {
  return relative(program.projectRoot, path).replaceAll("\\", "/") || ".";
}
