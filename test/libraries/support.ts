// Projects that import a library, in the layouts that package managers make.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { AGENT, compileProject, createProject, HEADER } from "../support/compile.js";

export const FLEET = '@service(#{ title: "Fleet" }) @server("https://fleet.example.com")';
export const LIST = "op list is Fleet.list;";

export const card = (text) => ({
  type: "AdaptiveCard",
  version: "1.5",
  body: [{ type: "TextBlock", text, wrap: true }],
});

/** The decorator that names a card. `file` is TypeSpec. */
export const withCard = (file = '"cards/item.json"') => `@card(#{ dataPath: "$", file: ${file} })`;

/** A library's API. Its operations start on line 2. */
export const fleet = (operations, decorators = "") =>
  `${FLEET} ${decorators} namespace Fleet {\n${operations}\n}`;

export const list = (decorators = "", name = "list") =>
  `/** Lists. */ ${decorators} @route("/${name}") op ${name}(): string;`;

/** The consumer's agent. Its decorators are on line 2, and its operations start on line 3. */
export const agent = (operations = LIST, decorators = "") =>
  `${AGENT}\n${decorators} namespace Desk {\n${operations}\n}`;

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [join(folder, path), content]));

export const importing = (...names) => `${names.map((name) => `import "${name}"; `).join("")}${HEADER}`;

export const library = (source, files = {}, name = "fleet-api", imports = []) => ({
  "package.json": { name, version: "1.0.0", tspMain: "main.tsp" },
  "main.tsp": importing(...imports) + source,
  ...files,
});

export function link(root, path, target) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  symlinkSync(join(root, target), join(root, path), "junction");
}

/** A project that has `fleet-api` installed, and imports it. */
export function consumerOf(installed, source = agent(), files = {}) {
  return createProject({
    ...under("node_modules/fleet-api", installed),
    "main.tsp": importing("fleet-api") + source,
    ...files,
  });
}

export const compileWith = (installed, source, files, settings) =>
  compileProject(consumerOf(installed, source, files), settings);

export const functionsIn = (result, id = "fleet") => result.json(`${id}-apiplugin.json`).functions;

export const cardsIn = (result, id) =>
  functionsIn(result, id).map((each) => each.capabilities.response_semantics.static_template.body[0].text);
