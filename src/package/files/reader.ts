// Finds and reads the files that a package's manifests name. Each method reports what is wrong, and then gives
// `undefined`, so that the rest is still read.
import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import type { WrittenDocument } from "../../model/types.js";
import { unique } from "../../permissions/collections.js";
import { isAddress } from "../../platform/file-members.js";
import type { JsonObject } from "../../platform/json.js";
import {
  escapeAllButPlaceholders,
  escapeTokens,
  FILE_INCLUSION,
  hasPlaceholder,
  PLACEHOLDER,
} from "../../platform/tokens.js";
import { EnvFiles } from "../../source/env-files.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import type { NoticeLaxJson } from "../../source/parse-json.js";
import { placeOf, placesIn, textAt, type Locate, type Place } from "../../source/place.js";
import { decodeText } from "../../source/read-file.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { didYouMean } from "../../source/suggest.js";
import type { OpenPackage } from "../open.js";
import { Placeholders } from "../placeholders.js";
import { Document } from "./document.js";
import { readEnvironment } from "./environment.js";
import { fillAsText } from "./filling.js";
import { parseOwn } from "./tokens.js";

/** A file that is there, and the value that names it. */
export interface Found {
  path: string;
  at: Place;
}

/** What the Agents Toolkit does to a file's text when it makes the zip. */
type Treatment = "all" | "placeholders" | "none";

/** All that a description or a message extension is read with, which a compile can supply too. */
export type DocumentReader = Pick<
  PackageReader,
  "report" | "find" | "document" | "documents" | "operations" | "isIncomplete"
>;

export class PackageReader {
  /** Whether something could not be read. */
  isIncomplete = false;
  /** Those that have a published schema. */
  readonly documents: WrittenDocument[] = [];
  /** The `operationId` of each operation of every description. */
  readonly operations: string[] = [];
  readonly placeholders: Placeholders;
  /** By the place of the text that includes them. */
  readonly included = new Map<Place, TextFile[]>();
  readonly #read = new Map<string, Document | undefined>();
  /** The file whose texts are being filled, unless the Toolkit includes nothing in it. */
  #includer: string | undefined;

  constructor(
    readonly source: OpenPackage,
    env: string | undefined,
    envFiles: EnvFiles,
    readonly report: Report,
  ) {
    const { zip, root } = source;
    const environment = zip ? undefined : readEnvironment(root, env, report);
    this.placeholders = new Placeholders(
      {
        environment: undefined,
        file: "",
        envFiles,
        ...environment,
        prepare: (text) => this.#prepare(text),
        include: (path, at) => this.#include(path, at),
        findIncluded: (at, token) => {
          const file = this.included.get(at)?.find(({ text }) => text.includes(token));
          return file && placesIn(file)(file.text.indexOf(token), token.length);
        },
      },
      report,
    );
  }

  /** Where the whole of a file is at fault. */
  fileAt(path: string): Place {
    return { file: { path: this.source.tree.describe(path), text: "" }, offset: 0, length: 0 };
  }

  /** The file that a member names, from the folder of `namer`. */
  find(namer: string, holder: JsonObject | undefined, key: string, kind: string): Found | undefined {
    const reference = holder?.[key];
    if (holder && typeof reference === "string")
      return this.locate(namer, reference, placeOf(holder, key), kind);
    // The schema has a word to say on that.
    this.isIncomplete ||= holder !== undefined;
    return undefined;
  }

  locate(namer: string, reference: string, at: Place, kind: string): Found | undefined {
    const { tree, zip } = this.source;
    // The Agents Toolkit leaves icons and cards outside `.generated`.
    const folders = unique([
      posix.dirname(namer),
      zip ? posix.dirname(namer) : posix.dirname(namer).replace(/^\.generated$/, "."),
    ]);
    const paths = folders.map((folder) => posix.join(folder, reference));
    const [exact] = paths.filter((path) => this.#spell(path) === path && tree.has(path));
    const isOutside =
      /^([\\/]|[a-z]:)/i.test(reference) || paths.every((path) => /^\.\.([\\/]|$)/.test(path));
    if (exact !== undefined && !isOutside) return { path: exact, at };

    this.isIncomplete = true;
    const values = { kind, path: reference };
    const [actual] = paths
      .flatMap((path) => this.#spell(posix.normalize(path.replaceAll("\\", "/"))) ?? [])
      .filter(tree.has);
    if (hasPlaceholder(reference)) {
      if (!zip) this.report("file-not-packed/placeholder", at, { reference });
    } else if (isAddress(reference)) this.report("missing-file/address", at, values);
    else if (isOutside) this.report("file-outside-project", at, values);
    else if (actual !== undefined)
      this.report(reference.includes("\\") ? "missing-file/backslash" : "missing-file/case", at, {
        ...values,
        actual,
      });
    else {
      const [folder = "."] = folders;
      const others = tree
        .list(".")
        .filter(tree.has)
        .map((path) => posix.relative(`/${folder}`, `/${path}`));
      const namesake = others.find((path) => posix.basename(path) === posix.basename(reference));
      const suggestion =
        namesake === undefined
          ? didYouMean(posix.normalize(reference), others)
          : ` Did you mean "${namesake}"?`;
      this.report("missing-file", at, {
        ...values,
        folders: folder === "." ? "the package's root" : `${folder}/`,
        suggestion,
      });
    }
    return undefined;
  }

  bytes({ path, at }: Found, limit: number = SIZE_LIMITS.packed): Uint8Array | undefined {
    return this.#attempt({ path, at }, () => this.source.tree.read(path, limit));
  }

  /** A JSON or YAML file with its places, and with its tokens treated as the Toolkit would. */
  document(
    found: Found | undefined,
    treatment: Treatment,
    limit: number = SIZE_LIMITS.packed,
  ): Document | undefined {
    if (!found) return undefined;
    const key = `${treatment} ${found.path}`;
    if (!this.#read.has(key)) {
      const file = this.text(found, limit);
      this.#read.set(key, file && this.parse(found, file, treatment, placesIn(file)));
    }
    return this.#read.get(key);
  }

  parse(found: Found, file: TextFile, treatment: Treatment, locate: Locate): Document | undefined {
    const { tree, zip } = this.source;
    const notice: NoticeLaxJson = (kind, offset, length) => {
      const at = locate(offset, length);
      if (kind === "duplicate") this.report("duplicate-key", at, { key: textAt(at) });
      else this.report(`invalid-file/${kind}`, at, {});
    };
    // Only a description may be YAML, whatever the name of a file says.
    const parsing = { locate, notice, isJson: treatment === "placeholders" ? undefined : true };
    const fill = ({ root }: Document): void => {
      if (treatment === "none") return void rewriteTexts(root, escapeTokens);
      if (zip) return this.#refuseTokens(root, treatment);
      this.#includer = treatment === "all" ? found.path : undefined;
      fillAsText(root, parsing.isJson ?? /\.json$/i.test(file.path), this.placeholders, this.report);
    };
    return this.#attempt(found, () => parseOwn(tree, found.path, file, fill, parsing), locate);
  }

  text(found: Found, limit: number): TextFile | undefined {
    const bytes = this.bytes(found, limit);
    if (!bytes) return undefined;
    const path = this.source.tree.describe(found.path);
    const isWide = bytes[0] === 0xff || bytes[0] === 0xfe || bytes[0] === 0 || bytes[1] === 0;
    // As the Toolkit does, which takes any bytes for UTF-8.
    const file = this.#attempt(found, () =>
      decodeText(path, isWide ? bytes : Buffer.from(Buffer.from(bytes).toString())),
    );
    if (file && isWide) this.report("invalid-file/utf-16", placesIn(file)(0, 1), {});
    else if (file && !isUtf8(bytes))
      this.report("garbled-text", placesIn(file)(file.text.indexOf("\uFFFD"), 1), {});
    return file;
  }

  /** `locate` is for the file as it was written, where the parser was given a masked copy or a part. */
  #attempt<T>({ path, at }: Found, read: () => T, locate?: Locate): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { file, offset, reason, refusal } = error;
      if (refusal?.kind === "outside") this.report("file-outside-project/link", at, { path });
      else if (refusal?.kind === "secret")
        this.report("secret-in-package/file", at, { path, name: refusal.name });
      else if (refusal) this.report("secret-in-package/env-file", at, { path });
      else
        this.report(
          "invalid-file",
          offset === undefined ? this.fileAt(path) : (locate ?? placesIn(file))(offset, 1),
          { reason },
        );
      this.isIncomplete = true;
      return undefined;
    }
  }

  /** The path as the folders spell it, so that a slip in letter case shows on Windows and macOS too. */
  #spell(path: string): string | undefined {
    return path.split("/").reduce<string | undefined>((folder, segment) => {
      const names = folder === undefined ? [] : this.source.tree.names(folder);
      const name =
        names.find((each) => each === segment) ??
        names.find((each) => each.toLowerCase() === segment.toLowerCase());
      return name === undefined ? undefined : posix.join(folder ?? "", name);
    }, ".");
  }

  #refuseTokens(root: JsonObject, treatment: Treatment): void {
    rewriteTexts(root, (text, holder, key) => {
      const [token] =
        text.match(PLACEHOLDER) ?? (treatment === "all" ? text.match(FILE_INCLUSION) : undefined) ?? [];
      if (token) this.report("unresolved-placeholder/zip", placeOf(holder, key), { token });
      return text;
    });
  }

  /** The Toolkit runs no function in a description, and elsewhere takes a file's path from a variable too. */
  #prepare(text: string): string {
    if (this.#includer === undefined) return escapeAllButPlaceholders(text);
    return text.replace(/\$\[ *file\( *(\$\{\{ *(\w+) *\}\}) *\) *\]/g, (_, placeholder, name) => {
      const path = this.placeholders.peek(name);
      return path === undefined ? placeholder : `$[file('${path}')]`;
    });
  }

  #include(reference: string, at: Place): string {
    const namer = this.#includer ?? "";
    const found = this.locate(namer, reference.replaceAll("\\", "/"), at, "included file");
    const file = found && this.text(found, SIZE_LIMITS.text);
    if (!file) return "…";
    if (!/\.(txt|md)$/i.test(found.path) || posix.normalize(reference).startsWith("../"))
      this.report("file-outside-project/inclusion", at, { path: reference });
    this.included.set(at, [...(this.included.get(at) ?? []), file]);
    return file.text;
  }
}
