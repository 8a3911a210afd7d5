import { AGENT, compileSource } from "../support/compile.js";

export const PLUGIN = '@plugin("Library tools", "Tools of the library.")';

export const page = (name, rest = "") => `---\nname: ${name}\ndescription: Renews loans.\n---\n${rest}`;

/** The files of a skill, by their paths in a project. */
export const skill = (name, others = {}, folder = `skills/${name}`) =>
  Object.fromEntries(
    Object.entries({ "SKILL.md": page(name), ...others }).map(([path, content]) => [
      `${folder}/${path}`,
      content,
    ]),
  );

/** What a hand-written manifest needs to list these folders. */
export const listing = (...folders) => ({
  "manifest.json": { manifestVersion: "1.28", agentSkills: folders.map((folder) => ({ folder })) },
});

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const onAgent = (decorators, files, settings) =>
  compileSource(`${AGENT} ${decorators} namespace Desk {}`, { files, ...settings });
export const onPlugin = (decorators, files, settings) =>
  compileSource(`${PLUGIN} ${decorators} namespace Tools {}`, { files, ...settings });
