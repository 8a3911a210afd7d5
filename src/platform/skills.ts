// What a skill's folder may hold. The limits differ with who lists the skill.
import { posix } from "node:path";

/** The file that makes a folder a skill. */
export const SKILL_FILE = "SKILL.md";

export const SKILL_NAME = /^[a-z0-9]+(-[a-z0-9]+)*$/;

export const SKILL_LIMITS = {
  name: 64,
  description: 1024,
  /** For a package's skill, this is advice. */
  instructions: 19_999,
  /** `files` counts over all skills, and `depth` the folders below a skill's own. */
  agent: { skills: 8, files: 350, depth: 3 },
  /** `files` and `bytes` count for each skill, without its SKILL.md. */
  package: { skills: 20, folder: 256, files: 20, fileBytes: 5 * 2 ** 20, bytes: 10 * 2 ** 20 },
} as const;

/** A character that no file's name may have in a package's skill. */
export const UNSAFE_CHARACTER = /[^\w .!/-]/u;

const SCRIPT = /\.(py|js|mjs|cjs|ts|mts|sh|bash)$/i;
const RESOURCE =
  /\.(md|txt|rtf|log|json|xml|ya?ml|ini|config|utf8|csv|tsv|html?|pdf|doc[xm]?|pptx?|ppsm|xls[xm]?|png|jpe?g|gif|bmp)$/i;

export function isScript(path: string): boolean {
  return SCRIPT.test(path);
}

export function isSupportedInSkill(path: string): boolean {
  return isScript(path) || RESOURCE.test(path);
}

const LITTER = [
  /^(\.DS_Store|\._.*|__MACOSX|Icon\r|(eh)?thumbs\.db|desktop\.ini|.*:Zone\.Identifier|\.directory)$/is,
  /^(.*~|\..*\.sw[a-p]|#.*#|\.#.*|~\$.*|\.~lock\..*|\.idea|\.vscode|\.ipynb_checkpoints)$/s,
  /^(\.git(ignore|keep|attributes)?|__pycache__|.*\.pyc)$/s,
];

/** Whether a file manager, an editor, git or Python has left a file or folder of this name. */
export function isLitter(name: string): boolean {
  return LITTER.some((form) => form.test(name));
}

/** The path that a `folder` stands for, unless that is the package's root or leads above it. */
export function toSkillPath(folder: string): string | undefined {
  const path = posix.normalize(folder.replaceAll("\\", "/")).replace(/\/+$/, "");
  return /(^|\/)\.{0,2}$/.test(path) ? undefined : path;
}
