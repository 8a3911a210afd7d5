// What the project's Agents Toolkit files say. They are the Toolkit's to validate, so a fault in one is not ours to report.
import { join } from "node:path";
import type { ToolkitProject } from "../model/types.js";
import { withoutPlaceholders } from "../platform/tokens.js";
import { envFolderOf, readProjectFiles } from "../source/env-files.js";
import { ifPossible } from "../source/if-possible.js";
import type { TextFile } from "../source/input-error.js";
import { parseEnv } from "../source/parse-env.js";
import type { Locate } from "../source/place.js";
import { listFolder, readText, readTextsIn } from "../source/read-file.js";

export function readToolkit(root: string, placesOf: (file: TextFile) => Locate): ToolkitProject | undefined {
  const names = listFolder(root).filter((name) => /^m365agents(\.\w+)?\.ya?ml$/.test(name));
  if (!names.includes("m365agents.yml")) return undefined;
  const projectFiles = names.flatMap((name) => ifPossible(() => readText(join(root, name))) ?? []);

  // The Toolkit looks for this text without parsing the file, so a comment counts too. One mention a file is enough.
  const compileSteps = projectFiles.flatMap((file) => {
    const match = /(?<=uses: *)typeSpec\/compile/.exec(file.text) ?? /typeSpec\/compile/.exec(file.text);
    if (!match) return [];

    const entry = /\bpath: *["']?(\S+\.tsp)/.exec(file.text)?.[1] ?? "./main.tsp";
    return [{ at: placesOf(file)(match.index, match[0].length), entry }];
  });
  const written = projectFiles.flatMap(({ text }) =>
    Array.from(
      withoutComments(text).matchAll(/(?:Id: *["']?|set-teamsfx-env +)(\w+)/g),
      ([, name = ""]) => name,
    ),
  );
  const zips = projectFiles.some(({ text }) => /^[^#\n]*uses: *teamsApp\/zipAppPackage/m.test(text));
  const folder = envFolderOf(root);
  const consulted = [
    ...names.map((name) => join(root, name)),
    folder,
    ...listFolder(folder).map((name) => join(folder, name)),
  ];
  const envFiles = readEnvFiles(folder);
  const variables = new Set([
    ...written,
    ...envFiles.flatMap(({ values }) => [...values].flatMap(([name, value]) => (value === "" ? [] : name))),
  ]);
  return { compileSteps, zips, withoutAgentSkills: lackingSkillSwitch(envFiles), variables, consulted };
}

interface EnvFile {
  name: string;
  values: Map<string, string>;
}

function readEnvFiles(folder: string): EnvFile[] {
  return listFolder(folder)
    .filter((name) => /^\.env\.(?!.*\.(example|sample)$)/.test(name))
    .map((name) => ({ name, values: ifPossible(() => parseEnv(readText(join(folder, name)))) ?? new Map() }));
}

/** A file without TEAMSFX_ENV, beside others that have it, is for plain compiles. */
function lackingSkillSwitch(files: readonly EnvFile[]): string[] {
  const isOn = (value: string | undefined): boolean => /^(true|1)$/i.test(value ?? "");
  if (isOn(process.env.TEAMSFX_AGENT_SKILLS)) return [];
  const shared = files.filter(({ name }) => !name.endsWith(".user"));
  const marked = shared.filter(({ values }) => values.has("TEAMSFX_ENV"));
  const names = (marked.length > 0 ? marked : shared).map(({ name }) => name);
  return (names.length > 0 ? names : [".env.dev"]).filter(
    (own) =>
      !files.some(
        ({ name, values }) => [own, `${own}.user`].includes(name) && isOn(values.get("TEAMSFX_AGENT_SKILLS")),
      ),
  );
}

/** The words of the project's steps and Bicep outputs. A variable among them may be one that provisioning writes. */
export function provisionedNames(root: string): Set<string> {
  const steps = readProjectFiles(root).map((text) => withoutPlaceholders(withoutComments(text)));
  const outputs = readTextsIn(join(root, "infra"), /\.bicep$/).flatMap(
    (text) => text.toUpperCase().match(/^OUTPUT +\w+/gm) ?? [],
  );
  return new Set([...steps, ...outputs].join(" ").match(/\w+/g));
}

function withoutComments(yaml: string): string {
  return yaml.replace(/(^|\s)#.*/g, "");
}
