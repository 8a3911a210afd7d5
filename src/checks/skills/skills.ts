// The rules by which an upload judges a skill.
import { posix } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import { skillsOf, withWorkers } from "../../model/contents.js";
import { DEVICE_NAME, pathInSkill } from "../../model/layout.js";
import { toWords } from "../../model/text.js";
import type { Project, Skill } from "../../model/types.js";
import { foldersOf } from "../../platform/paths.js";
import {
  isLitter,
  isSupportedInSkill,
  SKILL_FILE,
  SKILL_LIMITS,
  SKILL_NAME,
  UNSAFE_CHARACTER,
} from "../../platform/skills.js";
import { formatSize } from "../../source/limits.js";
import { placeOf, textAt } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { checkCount, isBlank, repeats } from "../forms.js";

export function checkSkills({ packages }: Project, report: Report): void {
  for (const appPackage of packages) {
    const { agent, skills } = appPackage;
    const isWritten = appPackage.written !== undefined;
    const [ofPackage = [], carried = []] = ["package", "agent"].map((scope) =>
      skills.filter((skill) => skill.scope === scope),
    );
    const ofAgents = [carried, ...withWorkers(agent).map((each) => each.skills)];
    for (const list of [ofPackage, ...ofAgents]) {
      const doubled = repeats(list, ({ folder }) => folder);
      for (const skill of repeats(list, ({ folder }) => posix.basename(folder)))
        if (doubled.includes(skill)) report("duplicate-skill", placeOf(skill), { folder: skill.folder });
        else report("unclear-skill/name", placeOf(skill), { name: posix.basename(skill.folder) });
    }
    for (const skill of skillsOf(appPackage)) {
      checkPage(skill, report);
      checkFiles(skill, isWritten, report);
    }
    checkCount(report, ofPackage, SKILL_LIMITS.package.skills, "skills in the package");
    for (const skill of ofPackage) checkPackageLimits(skill, isWritten, report);
    for (const list of ofAgents) checkAgentLimits(list, report);
  }
}

function checkPage({ scope, folder, page }: Skill, report: Report): void {
  if (!page) return;
  const { header, instructions } = page;
  const wanted = posix.basename(folder);
  const textOf = (key: "name" | "description"): string | undefined => {
    const [value, at] = [header[key], placeOf(header, key)];
    const suggestion = didYouMean(
      key,
      Object.keys(header).filter((each) => each !== key),
    );
    const advice = key === "name" ? `name: ${wanted}` : "description: What it does, and when to use it.";
    if (value == null || (typeof value === "string" && isBlank(value)))
      return void report("invalid-skill-header/missing", at, {
        key,
        advice,
        typo: suggestion && " Mind the key's spelling.",
      });
    if (typeof value !== "string") return void report("invalid-skill-header/text", at, { key });
    const values = {
      label: `The skill's ${key}`,
      length: Array.from(value).length,
      limit: SKILL_LIMITS[key],
    };
    return values.length > values.limit ? void report("text-too-long", at, values) : value;
  };
  const description = textOf("description");
  const described = placeOf(header, "description");
  // A comment that is meant has a space after its sign.
  if (
    description === textAt(described) &&
    /^[ \t]+#\S/.test(described.file.text.slice(described.offset + described.length))
  )
    report("unclear-skill", described, { description });
  const name = textOf("name");
  const at = placeOf(header, "name");
  const legal = SKILL_NAME.test(wanted)
    ? wanted
    : (toWords(name ?? "")
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join("-") ?? "my-skill");
  if (name !== undefined && !SKILL_NAME.test(name)) report("invalid-skill-name", at, { name, legal });
  else if (name !== undefined && name !== wanted)
    report(SKILL_NAME.test(wanted) ? "invalid-skill-name/folder" : "invalid-skill-name/rename", at, {
      name,
      folder: wanted,
    });

  const values = { length: Array.from(instructions).length, limit: SKILL_LIMITS.instructions };
  if (values.length > values.limit)
    report(
      scope === "agent" ? "skill-too-large/instructions" : "long-skill",
      placeOf(page, "instructions"),
      values,
    );
}

/** A compile leaves hidden files and litter out. The Agents Toolkit does not. */
function checkFiles(skill: Skill, isWritten: boolean, report: Report): void {
  for (const { path } of skill.files) {
    const names = pathInSkill(skill, path).split("/");
    const isStray = isWritten && names.some((name) => name.startsWith(".") || isLitter(name));
    const [character] = UNSAFE_CHARACTER.exec(pathInSkill(skill, path)) ?? [];
    const isStrict = skill.scope === "package";
    const at = placeOf(skill);
    if (isStrict && names.some((name) => name.startsWith(".")))
      report("invalid-skill-file/hidden", at, { path });
    else if (isStrict && character !== undefined)
      report("invalid-skill-file", at, { path, character: JSON.stringify(character) });
    // In a compile, the check of all paths finds this.
    else if (isStrict && isWritten && names.some((name) => DEVICE_NAME.test(name)))
      report("invalid-skill-file/device", at, { path });
    else if (isStray) report("unsupported-skill-file/stray", at, { path });
    else if (!isSupportedInSkill(path)) report("unsupported-skill-file", at, { path });
  }
}

function checkPackageLimits(skill: Skill, isWritten: boolean, report: Report): void {
  const limits = SKILL_LIMITS.package;
  const { folder } = skill;
  const at = placeOf(skill);
  const others = skill.files.filter(({ path }) => pathInSkill(skill, path) !== SKILL_FILE);
  const large = others.filter(({ bytes }) => bytes.length > limits.fileBytes);
  const total = others.reduce((sum, { bytes }) => sum + bytes.length, 0);
  // A compile writes "./" before it.
  const length = folder.length + (isWritten ? 0 : 2);
  if (length > limits.folder)
    report("text-too-long", at, { label: "The path of the skill's folder", length, limit: limits.folder });
  if (others.length > limits.files)
    report("skill-too-large", at, { folder, count: others.length, limit: limits.files });
  for (const { path, bytes } of large)
    report("skill-too-large/file", at, {
      path,
      size: formatSize(bytes.length),
      limit: formatSize(limits.fileBytes),
    });
  if (total > limits.bytes && large.length === 0)
    report("skill-too-large/bytes", at, { folder, size: formatSize(total), limit: formatSize(limits.bytes) });
}

function checkAgentLimits(skills: readonly Skill[], report: Report): void {
  const limits = SKILL_LIMITS.agent;
  checkCount(report, skills, limits.skills, "skills of the agent");
  checkCount(
    report,
    skills.flatMap(({ files }) => files),
    limits.files,
    "files in the agent's skills",
  );
  for (const skill of skills) {
    const deep = skill.files.find(({ path }) => foldersOf(pathInSkill(skill, path)).length > limits.depth);
    if (deep) report("skill-too-large/depth", placeOf(skill), { path: deep.path, limit: limits.depth });
  }
}
