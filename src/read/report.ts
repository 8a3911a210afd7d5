// Gives findings to the compiler, each on its type or node.
import { relative } from "node:path";
import {
  createSourceFile,
  NoTarget,
  type CodeFix,
  type Diagnostic,
  type Program,
  type SourceFile,
  type SourceLocation,
} from "@typespec/compiler";
import { targetAt, toPlace, type Written } from "../decorators/places.js";
import { documentationUrl } from "../diagnostics/catalogue.js";
import type { Wording } from "../diagnostics/define.js";
import type { Fix } from "../diagnostics/fix.js";
import { wordFinding, type Report } from "../diagnostics/report.js";
import { LIBRARY_NAME } from "../platform/names.js";
import { describeSpot, type TextFile } from "../source/input-error.js";
import { placesIn, type Locate, type Place } from "../source/place.js";
import { findFix } from "./fixes/index.js";

/** A finding about no line of the source has no place. */
export type ProgramReport = Report<Written | undefined>;

/** What stands in the `.tsp` source for one of the project's other files, such as a card. */
export interface Anchor {
  readonly anchor: Place;
  /** Whether the anchor names the file, as `@card` does. Nothing names `manifest.json` or an env file. */
  readonly named: boolean;
  /** For a file whose faults are mended in it, and not with a decorator. */
  readonly wording?: Wording;
}

const anchors = new WeakMap<TextFile, Anchor>();

/** Makes places within one of those files. */
export function anchoredPlacesIn(file: TextFile, { anchor, named, wording }: Anchor): Locate {
  anchors.set(file, { anchor, named, wording });
  return placesIn(file);
}

export function anchorOf(at: Place): Anchor {
  return anchors.get(at.file) ?? { anchor: at, named: true };
}

/** Reports each mistake once, however many agents share the value that holds it. */
export function createReport(
  program: Program,
  deliver = (diagnostic: Diagnostic & { url: string }): void => program.reportDiagnostic(diagnostic),
): ProgramReport {
  const locateOnce = createLocator(program);
  return (key, written, values, fixes) => {
    const at = written && toPlace(written);
    const { code, severity, message } = wordFinding(key, values, at && anchorOf(at).wording);
    const located = locateOnce(at, severity, message);
    if (!located) return;
    const codefixes = toCodeFixes(fixes ?? [at && findFix(program, key, at, values)]);
    deliver({
      code: `${LIBRARY_NAME}/${code}`,
      severity,
      ...located,
      codefixes,
      url: documentationUrl(code),
    });
  };
}

type Locator = (
  at: Place | undefined,
  severity: Diagnostic["severity"],
  message: string,
) => (Pick<Diagnostic, "target" | "message"> & { origin?: Place }) | undefined;

/**
 * Editors show nothing in a file that is not TypeSpec, and `#suppress` cannot reach one. So a fault in
 * such a file is shown on the `.tsp` line that stands for it, and the message gives the file's own line.
 * That place is also the `origin`, for our own tools.
 * The locator gives `undefined` for a message that it has already put in that place.
 */
export function createLocator(program: Program): Locator {
  const seen = new Set<string>();
  const once = (at: Place | undefined, message: string): ReturnType<Locator> =>
    seen.size === seen.add([at?.file.path, at?.offset, message].join()).size
      ? undefined
      : { target: at ? (targetAt(at) ?? toLocation(at)) : NoTarget, message };
  return (at, severity, message) => {
    if (!at || !anchors.has(at.file)) return once(at, message);
    const { anchor, named } = anchorOf(at);
    const { path, text } = at.file;
    if (!named && severity === "error" && !program.compilerOptions.designTimeBuild && text !== "")
      return once(at, message);
    const spot = describeSpot(
      { path: projectPath(program, path), text },
      text === "" ? undefined : at.offset,
    );
    const located = once(anchor, `${spot}: ${message}`);
    return located && { ...located, origin: at };
  };
}

export function toCodeFixes(fixes: readonly (Fix | undefined)[]): CodeFix[] {
  return fixes
    .filter((fix) => fix !== undefined)
    .map(({ id, label, changes }) => ({
      id,
      label,
      fix: (context) => changes.map(({ at, text }) => context.replaceText(toLocation(at), text)),
    }));
}

/** The language server needs its own object for a file that it has open. */
function toLocation({ file, offset, length }: Place): SourceLocation {
  const isCompilers = (each: TextFile): each is SourceFile => "getLineStarts" in each;
  return {
    file: isCompilers(file) ? file : createSourceFile(file.text, file.path),
    pos: offset,
    end: offset + length,
  };
}

/** A path as messages give it: from the project root, with forward slashes. */
export function projectPath(program: Program, path: string): string {
  return relative(program.projectRoot, path).replaceAll("\\", "/") || ".";
}
