// The skills that a manifest lists, with their files as a zip has or would get them.
import { lstatSync } from "node:fs";
import { posix } from "node:path";
import type { PackedFile, Skill } from "../model/types.js";
import { objectsIn, type Json } from "../platform/json.js";
import { SKILL_FILE, toSkillPath } from "../platform/skills.js";
import { SIZE_LIMITS } from "../source/limits.js";
import { placed, placeOf, placesIn, type Place } from "../source/place.js";
import { PackageReader } from "./files/reader.js";
import { adviseOnPage, readSkillPage } from "./skill-page.js";

/** Each `folder` is a path from the package's root, whichever manifest has it. */
export function readSkills(reader: PackageReader, scope: Skill["scope"], entries: Json | undefined): Skill[] {
  return objectsIn(entries).flatMap((entry) => {
    if (typeof entry.folder !== "string") return [];
    const at = placeOf(entry, "folder");
    const folder = toSkillPath(entry.folder);
    if (folder === undefined) reader.report("invalid-skill-folder", at, { folder: entry.folder });
    const skill = placed<Skill>({ scope, folder: folder ?? entry.folder, files: [] }, at);
    return folder === undefined ? skill : Object.assign(skill, readFolder(reader, entry.folder, folder, at));
  });
}

function readFolder(reader: PackageReader, reference: string, folder: string, at: Place): Partial<Skill> {
  const { tree, manifest, zip } = reader.source;
  const names = tree.names(folder);
  if (names.length > 0 && !names.includes(SKILL_FILE) && !folder.startsWith("../")) {
    reader.report("missing-file/skill", at, { path: reference, advice: adviseOnPage(names) });
    return {};
  }
  const found = reader.locate(manifest, posix.join(reference, SKILL_FILE), at, "skill's file");
  if (!found) return {};
  const source = posix.dirname(found.path);
  const files = tree
    .list(source)
    .sort()
    .flatMap((name): PackedFile[] => {
      const path = posix.join(source, name);
      const isLink = !zip && lstatSync(tree.describe(path)).isSymbolicLink();
      const bytes = isLink && !tree.has(path) ? undefined : reader.bytes({ path, at });
      if (isLink && (bytes || !tree.has(path))) reader.report("file-not-packed/link", at, { path });
      return bytes && !isLink
        ? [placed({ path: posix.join(folder, name), bytes, isVerbatim: true }, at)]
        : [];
    });
  const bytes = files.find(({ path }) => path === posix.join(folder, SKILL_FILE))?.bytes;
  const text = bytes && reader.text(found, SIZE_LIMITS.text);
  return { files, page: text && readSkillPage(text, placesIn(text), reader.report) };
}
