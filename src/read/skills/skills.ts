// Finds a skill's folder, and reads its files.
import { lstatSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import type { Namespace } from "@typespec/compiler";
import { agents, packageStores } from "../../decorators/agent.js";
import type { PackedFile, Skill } from "../../model/types.js";
import { adviseOnPage, opensAsSkill, readSkillPage } from "../../package/skill-page.js";
import { isLitter, SKILL_FILE, toSkillPath, UNSAFE_CHARACTER } from "../../platform/skills.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { ifPossible } from "../../source/if-possible.js";
import { derived, placed, placeOf, type Place } from "../../source/place.js";
import { decodeText, isWithin, listFolder } from "../../source/read-file.js";
import type { FoundFile } from "../project/files.js";
import type { Reader } from "../reader.js";
import { anchoredPlacesIn } from "../report.js";

/** Those of `@skill` on a namespace. One with the scope `both` is there twice. */
export function readSkillsOf(reader: Reader, owner: Namespace): Skill[] {
  const { program, env, report } = reader;
  const isAgent = agents.has(program, owner);
  return packageStores.skill.inSourceOrder(program, owner).flatMap((written) => {
    const { folder, options } = env.fill(written);
    const scope = options?.scope ?? (isAgent ? "agent" : "package");
    if (scope !== "package" && !isAgent)
      report("misplaced-decorator/scope", placeOf(options ?? written, "scope"), { scope });
    const skill = readSkill(
      reader,
      scope === "agent" ? scope : "package",
      folder,
      placeOf(written, "folder"),
    );
    return scope === "both" ? [skill, derived<Skill>({ ...skill, scope: "agent" }, skill)] : [skill];
  });
}

export function readSkill(reader: Reader, scope: Skill["scope"], reference: string, at: Place): Skill {
  const { files, options, report } = reader;
  const folder = toPackedFolder(reference);
  const skill = placed<Skill>({ scope, folder: folder ?? reference, files: [] }, at);
  if (hasPlaceholder(reference)) report("file-not-packed/placeholder", at, { reference });
  else if (folder === undefined) report("invalid-skill-folder", at, { folder: reference });
  const found =
    folder === undefined || hasPlaceholder(reference)
      ? undefined
      : files.find(reference.replace(/[\\/]+$/, ""), at, "skill's folder");
  if (!found) return skill;
  const names = listFolder(found.path);
  if (ifPossible(() => statSync(found.path).isFile()))
    report("invalid-skill-folder/file", at, { folder: reference });
  else if (options.outputDir !== undefined && isWithin(found.path, resolve(options.outputDir)))
    report("invalid-skill-folder/output", at, { folder: reference });
  else if (!names.includes(SKILL_FILE))
    report("missing-file/skill", at, { path: reference, advice: adviseOnPage(names) });
  else addFolder(reader, skill, found.path, skill.folder, []);
  return skill;
}

/** The author's path, unless it leads upwards or through a name that the upload may refuse, as `.claude/skills` does. */
function toPackedFolder(reference: string): string | undefined {
  const path = toSkillPath(reference.replace(/^[\\/]+/, ""));
  if (path === undefined) return undefined;
  const around = path.split("/").slice(0, -1);
  return around.some((name) => name.startsWith(".") || UNSAFE_CHARACTER.test(name))
    ? `skills/${posix.basename(path)}`
    : path;
}

/** `around` are the real folders that lead to this one. */
function addFolder(
  reader: Reader,
  skill: Skill,
  folder: string,
  packed: string,
  around: readonly string[],
): void {
  const { files, report } = reader;
  const at = placeOf(skill);
  const real = realpathSync(folder);
  if (around.some((each) => isWithin(real, each)))
    return report("invalid-skill-folder/circle", at, { path: packed });
  for (const name of listFolder(folder).sort()) {
    const path = posix.join(packed, name);
    if (isLitter(name) || name.startsWith(".")) {
      if (!isLitter(name)) report("file-not-packed/hidden", at, { path });
      skill.isAltered = true;
      continue;
    }
    const file = files.at(join(folder, name), at);
    if (!file) continue;
    if (ifPossible(() => statSync(file.path).isDirectory()))
      addFolder(reader, skill, file.path, path, [...around, real]);
    else {
      const bytes =
        around.length === 0 && name === SKILL_FILE ? readPage(reader, skill, file) : files.readBytes(file);
      // The Agents Toolkit follows no link, so it does not find such a file where the link is.
      const source = lstatSync(file.path).isSymbolicLink() && bytes ? realpathSync(file.path) : file.path;
      if (bytes) skill.files.push(placed<PackedFile>({ path, bytes, source, isVerbatim: true }, at));
    }
  }
}

/** Gives the bytes to pack. Those are the file's own, unless the platform could not read them, as with UTF-16. */
function readPage({ files, report }: Reader, skill: Skill, file: FoundFile): Uint8Array | undefined {
  const bytes = files.readBytes(file);
  const text = bytes && files.read(file, (path) => decodeText(path, bytes));
  if (!bytes || !text) return undefined;
  skill.page = readSkillPage(text, anchoredPlacesIn(text, file), report);
  if (opensAsSkill(bytes)) return bytes;
  skill.isAltered = true;
  return Buffer.from(text.text);
}
