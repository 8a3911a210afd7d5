// Keeps the output where the Agents Toolkit zips all of it.
import { posix } from "node:path";
import { APP_MANIFEST_FILE, SEPARATE_FOLDER, TOOLKIT_FOLDER } from "../../model/layout.js";
import { MICROSOFT_NAME } from "../../platform/names.js";
import { parseYaml } from "../../source/parse-yaml.js";
import type { Build } from "./compile-steps.js";
import type { PackageFacts } from "./describe.js";
import { lineEndOf, type Draft } from "./draft.js";
import type { Output } from "./later-steps.js";
import { setValue } from "./yaml-edits.js";

export function setOption(draft: Draft, { config }: Build, option: string, value: string): boolean {
  const path = posix.normalize(config);
  // An edit needs a file that parses.
  parseYaml({ path, text: draft.textOf(path) });
  return draft.edit(path, (text) => setValue(text, ["options", MICROSOFT_NAME, option], value));
}

export function chooseOutput(draft: Draft, build: Build, facts: PackageFacts): Output {
  const earlier = [facts.folder, build.oldFolder ?? [], `./${TOOLKIT_FOLDER}`].flat();
  const folder = facts.notZipped.length > 0 ? `./${SEPARATE_FOLDER}` : facts.folder;
  if (
    folder !== facts.folder &&
    setOption(draft, build, "emitter-output-dir", `{project-root}/${SEPARATE_FOLDER}`)
  ) {
    draft.done.push(
      `${posix.normalize(build.config)} puts the output in ${folder}, since from ${facts.folder} the Toolkit would not zip our ${facts.notZipped.join(", ")}.`,
    );
    if (draft.bytesOf(".gitignore")) draft.edit(".gitignore", (text) => withLine(text, SEPARATE_FOLDER));
  }
  if (folder !== `./${TOOLKIT_FOLDER}`) setStaleManifestAside(draft);
  return { ...facts, folder, earlier };
}

function withLine(text: string, line: string): string {
  if (text.split(/\r?\n/).includes(line)) return text;
  return `${text}${/(^|\n)$/.test(text) ? "" : lineEndOf(text)}${line}${lineEndOf(text)}`;
}

function setStaleManifestAside(draft: Draft): void {
  const path = `${TOOLKIT_FOLDER}/${APP_MANIFEST_FILE}`;
  const content = draft.bytesOf(path);
  if (!content) return;
  let aside = `${path}.replaced`;
  for (let count = 2; draft.bytesOf(aside); count++) aside = `${path}.replaced${count}`;
  draft.put(aside, content);
  draft.put(path);
  draft.done.push(
    `${path} is renamed to ${posix.basename(aside)}, since the Toolkit would zip it in place of ours.`,
  );
}
