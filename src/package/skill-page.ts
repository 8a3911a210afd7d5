// A SKILL.md: YAML between two lines of dashes, and then the instructions.
import type { Report } from "../diagnostics/report.js";
import type { Skill } from "../model/types.js";
import { isJsonObject } from "../platform/json.js";
import { InputError, type TextFile } from "../source/input-error.js";
import { parseYaml } from "../source/parse-yaml.js";
import { placed, type Locate } from "../source/place.js";

/** Whether the platform finds the opening line in these bytes, whatever else we can decode. */
export function opensAsSkill(bytes: Uint8Array): boolean {
  return /^\uFEFF?---\r?\n/.test(Buffer.from(bytes.subarray(0, 8)).toString());
}

export function readSkillPage(file: TextFile, locate: Locate, report: Report): Skill["page"] {
  const { path, text } = file;
  const top = locate(0, /.*/.exec(text)?.[0].length ?? 0);
  if (/^---[ \t]+\n/.test(text)) return void report("invalid-skill-header/space", top, {});
  if (!text.startsWith("---\n")) return void report("invalid-skill-header", top, {});
  const end = /(?<=\n)---[ \t]*(?:\n|$)/.exec(text);
  if (!end) return void report("invalid-skill-header/unclosed", top, {});
  try {
    // The opening line is YAML too, so offsets are those of the file.
    const header = parseYaml({ path, text: text.slice(0, end.index) }, locate) ?? placed({}, top);
    if (!isJsonObject(header)) return void report("invalid-skill-header/members", top, {});
    const start = end.index + end[0].length;
    const instructions = { at: locate(Math.min(start, text.length - 1), 1) };
    return placed({ header, instructions: text.slice(start).trim() }, top, { instructions });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void report("invalid-skill-header/yaml", locate(error.offset ?? 0, 1), { reason: error.reason });
  }
}

/** What to do about a folder that has these names, and no SKILL.md. */
export function adviseOnPage(names: readonly string[]): string {
  const near = names.find(
    (name) => /^skills?(\.md)?(\.(md|txt|markdown))?$/i.test(name) && name.includes("."),
  );
  return near === undefined ? "Add one, or name the folder of a single skill." : `Rename "${near}".`;
}
