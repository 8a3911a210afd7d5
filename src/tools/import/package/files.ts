import { posix } from "node:path";
import type { Document } from "../../../package/files/document.js";
import { readForeign, readOwn } from "../../../package/files/tokens.js";
import type { SourceTree } from "../../../package/files/tree.js";
import { forEachString, setMember, type JsonObject } from "../../../platform/json.js";
import { isLitter, SKILL_FILE, toSkillPath } from "../../../platform/skills.js";
import { FILE_INCLUSION, hasPlaceholder } from "../../../platform/tokens.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { decodeText } from "../../../source/read-file.js";
import type { AgentPlan } from "../plan.js";
import type { NewProject } from "../write/project.js";

/** The files of an app package, reached from its manifest. */
export class PackageFiles {
  readonly manifest: Document;
  /** By path. Several agents may share one. */
  readonly workers = new Map<string, AgentPlan>();
  /** Where else a file may be: the Agents Toolkit leaves icons and cards outside `.generated`. */
  readonly #folders: string[];

  constructor(
    private readonly tree: SourceTree,
    manifestPath: string,
    readonly project: NewProject,
  ) {
    const folder = posix.dirname(manifestPath);
    this.#folders = posix.basename(folder) === ".generated" ? [folder, posix.dirname(folder)] : [folder];
    this.manifest = readOwn(tree, manifestPath, SIZE_LIMITS.text, (document) => this.#include(document));
  }

  /** The manifest or card that a member names, with each `$[file('…')]` replaced by that file's text. */
  read(from: Document, holder: JsonObject, key: string): Document {
    return readOwn(this.tree, this.#locate(from, holder, key), SIZE_LIMITS.packed, (each) =>
      this.#include(each),
    );
  }

  readDescription(from: Document, holder: JsonObject, key: string): Document {
    return readOwn(this.tree, this.#locate(from, holder, key), SIZE_LIMITS.description);
  }

  /** The Agents Toolkit fills nothing in a tool list. */
  readToolList(from: Document, holder: JsonObject, key: string): Document {
    return readForeign(this.tree, this.#locate(from, holder, key), SIZE_LIMITS.packed);
  }

  /** Copies the file that a member names to the project's `appPackage/`, and makes the member name the copy. */
  copy(from: Document, holder: JsonObject, key: string, content?: string): void {
    const reference = from.text(holder, key);
    const bytes = content ?? this.tree.read(this.#locate(from, holder, key, reference), SIZE_LIMITS.packed);
    const written = toPackedPath(posix.normalize(reference.replaceAll("\\", "/")));
    holder[key] = this.project.addPacked(written, bytes);
  }

  /** Copies the folder that an entry names, which is a path from the package's root whichever manifest has it. */
  copySkill(from: Document, entry: JsonObject): void {
    const { notes } = this.project;
    const reference = from.text(entry, "folder");
    if (hasPlaceholder(reference))
      return notes.add("A skill's folder with a placeholder is not copied", reference);
    const written = toSkillPath(reference);
    if (written === undefined) throw from.fault(entry, "folder", "A skill needs a folder of its own.");
    const source = posix.dirname(this.#locate(from, entry, "folder", `${written}/${SKILL_FILE}`));
    const folder = toPackedPath(written);
    if (folder !== written) entry.folder = folder;
    for (const name of this.tree.list(source).filter((each) => !each.split("/").some(isLitter))) {
      const path = `${folder}/${name}`;
      if (/(^|\/)\./.test(name)) notes.add("A skill's hidden file is left out", path);
      else if (!this.tree.has(`${source}/${name}`))
        notes.add("A skill's link that leads to no file is left out", path);
      else if (!this.project.addSkillFile(path, this.tree.read(`${source}/${name}`, SIZE_LIMITS.packed)))
        notes.add("A skill's file whose name differs from another's in letter case only is left out", path);
    }
  }

  #locate(from: Document, holder: JsonObject, key: string, reference = from.text(holder, key)): string {
    return from.locate(holder, key, reference, this.#folders);
  }

  #include(document: Document): void {
    forEachString(document.root, (text, holder, key) => {
      const included = text.replace(FILE_INCLUSION, (_, reference) => {
        const path = document.locate(holder, key, reference, this.#folders);
        return decodeText(this.tree.describe(path), this.tree.read(path, SIZE_LIMITS.text)).text;
      });
      if (/\$\[ *file\(/.test(included)) {
        this.project.notes.add(
          "A $[file(…)] whose path is not in quotes stays as it is, and its file is not copied",
          document.path,
        );
      }
      if (included !== text) setMember(holder, key, included);
    });
  }
}

/** Where the project's `appPackage/` has a file that lay above the manifest, or in `.generated`. */
export function toPackedPath(path: string): string {
  return path.replace(/^(\.\.\/|\.generated\/)+/, "");
}
