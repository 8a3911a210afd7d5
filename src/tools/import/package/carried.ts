// Copies the files that the app manifest names beside the agent, so that a compile packs them again.
import { posix } from "node:path";
import type { Document } from "../../../package/files/document.js";
import type { SourceTree } from "../../../package/files/tree.js";
import { isAddress, namedFiles, type NamedFile } from "../../../platform/file-members.js";
import { hasPlaceholder } from "../../../platform/tokens.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { toJsonText } from "../write/project.js";
import { toPackedPath, type PackageFiles } from "./files.js";

export function carryFiles(files: PackageFiles, tree: SourceTree): void {
  const { manifest, project } = files;
  // The Agents Toolkit leaves these files outside `.generated`.
  const root = posix.dirname(manifest.path).replace(/(^|\/)\.generated$/, "");

  /** `folder` is that of `from`, within `appPackage/`. Tells whether the member had to change. */
  const carry = (from: Document, folder: string, { holder, key, reference, kind }: NamedFile): boolean => {
    if (isAddress(reference) || hasPlaceholder(reference)) {
      project.notes.add(
        "An address, or a path with a placeholder, stays as it is, and no file is copied",
        reference,
      );
      return false;
    }
    const written = posix.join(folder, reference.replaceAll("\\", "/"));
    const path = toPackedPath(written);
    const source = from.locate(holder, key, reference, [root]);
    project.notes.add("A file that is not the agent's is copied as it is, and is not TypeSpec", path);
    const plugin = kind === "plugin" ? files.read(from, holder, key) : undefined;
    const changes = plugin
      ? namedFiles("plugin", plugin.root).map((named) => carry(plugin, posix.dirname(path), named))
      : [];
    const isChanged = changes.includes(true) || plugin?.file.text.includes("$[");
    const packed = project.addPacked(
      path,
      plugin && isChanged ? toJsonText(plugin.root) : tree.read(source, SIZE_LIMITS.packed),
    );
    if (packed !== written) holder[key] = posix.relative(`/${folder}`, `/${packed}`);
    return packed !== written;
  };

  for (const named of namedFiles("app", manifest.root)) {
    if (named.kind === "icon") files.copy(manifest, named.holder, named.key);
    else if (named.kind === "skill") files.copySkill(manifest, named.holder);
    // The agent becomes TypeSpec, and the language files are read for it.
    else if (named.kind !== "agent" && named.kind !== "language") carry(manifest, ".", named);
  }
}
