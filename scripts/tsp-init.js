// The templates of `init` as `tsp init` takes them: scaffolding.json and templates/files/.
// The first is at the root, because newer compilers refuse a path that leaves its folder.
import { isUtf8 } from "node:buffer";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { filesOf, SAMPLE_ID, UNSET_ID } from "../dist/src/tools/init/files.js";
import { TEMPLATES } from "../dist/src/tools/init/templates.js";
import { ROOT } from "./run.js";
import { writeFiles } from "./scratch.js";

/** `tsp init` renders every file with Mustache, which would drop each `{{…}}`. This line changes its marks. */
const VERBATIM = "{{=⟦ ⟧=}}\n";

/**
 * `tsp init` asks only the first entry of a file whether to generate its own, and then writes the second.
 * With no package.json of its own it installs nothing, so it never looks for our name in a registry.
 */
const NOT_GENERATED = ["package.json", "tspconfig.yaml", "main.tsp", ".gitignore"].map((destination) => ({
  path: "",
  destination,
  skipGeneration: true,
}));

const SETUP = [
  { path: "templates/package.json.mustache", destination: "package.json" },
  { path: "templates/setup.mjs", destination: "setup.mjs" },
];

/** An emitter's message is the only text that `tsp init` prints for a template. */
const EMITTERS = {
  "typespec-copilot": {
    selected: true,
    message: "Run npm install first. It gives the project its own ids, and its copy of typespec-copilot.",
  },
};

export function writeTspInitTemplates() {
  /** The path of each file that a sample cannot give as it is, by its text. */
  const copies = new Map();
  const sourceOf = (name, { path, content }) => {
    const text = String(content);
    const sample = `samples/${name}/${path}`;
    if (!isUtf8(Buffer.from(content)) || text.includes("⟦"))
      throw new Error(`tsp init would change ${sample}: it takes only UTF-8 text, without "⟦".`);
    const copy = (text.includes("{{") ? VERBATIM : "") + text.replaceAll(SAMPLE_ID, UNSET_ID);
    if (copy === text && existsSync(join(ROOT, sample))) return sample;
    // npm and some web servers leave out a name that starts with a dot.
    if (!copies.has(copy))
      copies.set(copy, `templates/files/${name}/${path.replace(/(?<=^|\/)\./g, "")}.mustache`);
    return copies.get(copy);
  };

  const templates = TEMPLATES.map((template) => {
    const { name, summary } = template;
    const files = filesOf(template)
      .toSorted((a, b) => (a.path < b.path ? -1 : 1))
      .map((file) => ({ path: sourceOf(name, file), destination: file.path }));
    // setup.mjs takes the template's name from its title.
    return [
      name,
      {
        title: name,
        description: summary,
        emitters: EMITTERS,
        files: [...NOT_GENERATED, ...SETUP, ...files],
      },
    ];
  });
  rmSync(join(ROOT, "templates/files"), { recursive: true, force: true });
  writeFiles(ROOT, {
    "scaffolding.json": `${JSON.stringify(Object.fromEntries(templates), undefined, 2)}\n`,
    ...Object.fromEntries(Array.from(copies, ([text, path]) => [path, text])),
  });
}
