// Gives findings to the compiler, each on its type or node.
import { relative } from "node:path";
import {
  createSourceFile,
  getSourceLocation,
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
import { libraryAt, shownPath } from "./libraries/homes.js";
import { importOf, isSuppressedAt, useOf } from "./libraries/uses.js";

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
    const fullCode = `${LIBRARY_NAME}/${code}`;
    const located = locateOnce(at, { code: fullCode, severity, message });
    if (!located) return;
    const isOwn = at && !libraryAt(program, at);
    const codefixes = toCodeFixes(program, fixes ?? [isOwn ? findFix(program, key, at, values) : undefined]);
    deliver({ code: fullCode, severity, ...located, codefixes, url: documentationUrl(code) });
  };
}

export type Locator = (
  at: Place | undefined,
  finding: Pick<Diagnostic, "code" | "severity" | "message">,
) => (Pick<Diagnostic, "target" | "message"> & { origin?: Place }) | undefined;

/**
 * Editors show nothing in a file that is not TypeSpec, and `#suppress` cannot reach one. Nor can the author
 * edit a library. So a fault in either is shown on the project's `.tsp` line that stands for it, and the
 * message gives the fault's own line. That place is also the `origin`, for our own tools.
 * The locator gives `undefined` for a message that it has already put in that place, or that a library suppresses.
 */
export function createLocator(program: Program): Locator {
  const seen = new Set<string>();
  const once = (at: Place | undefined, message: string): ReturnType<Locator> =>
    seen.size === seen.add([at?.file.path, at?.offset, message].join()).size
      ? undefined
      : { target: at ? (targetAt(at) ?? toLocation(at)) : NoTarget, message };
  return (at, { code, severity, message }) => {
    if (!at) return once(at, message);
    const { anchor, named } = anchorOf(at);
    const { path, text } = at.file;
    if (!named && severity === "error" && !program.compilerOptions.designTimeBuild && text !== "")
      if (!libraryAt(program, at)) return once(at, message);
    const isInLibrary = libraryAt(program, anchor) !== undefined;
    if (isInLibrary && severity === "warning" && isSuppressedAt(anchor, code)) return undefined;
    const shown = (isInLibrary ? (useOf(program, anchor) ?? importOf(program, anchor)) : undefined) ?? anchor;
    if (shown === at) return once(at, message);
    const spot = describeSpot(
      { path: shownPath(program, path), text },
      text === "" ? undefined : startOf(at),
    );
    const located = once(shown, `${spot}: ${message}`);
    return located && { ...located, origin: at };
  };
}

/** The line of a declaration is that of its name, and not of its doc comment. */
function startOf(at: Place): number {
  const target = targetAt(at);
  return target ? getSourceLocation(target, { locateId: true }).pos : at.offset;
}

/** Leaves out those that would edit a library. */
export function toCodeFixes(program: Program, fixes: readonly (Fix | undefined)[]): CodeFix[] {
  return fixes
    .filter((fix) => fix !== undefined)
    .filter(({ changes }) => !changes.some(({ at }) => libraryAt(program, at)))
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

/** A path from the project root, with forward slashes. */
export function projectPath(program: Program, path: string): string {
  return relative(program.projectRoot, path).replaceAll("\\", "/") || ".";
}
