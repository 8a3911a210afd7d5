import { APP_MANIFEST_FILE, OTHER_OUTPUT, withoutDeviceName } from "../../../model/layout.js";
import { unusedName } from "../../../model/text.js";
import type { FileToWrite } from "../../../output/write-output.js";
import { unique } from "../../../permissions/collections.js";
import type { Json } from "../../../platform/json.js";
import { registrationVariable } from "../../../platform/tokens.js";
import { toFileName } from "../names.js";
import { Notes } from "../notes.js";
import type { Written } from "../sync/record.js";
import { stringLiteral } from "../tsp-text.js";
import { formatSource } from "./format.js";

/** What a file needs at its top, by a sign of it in the file. */
const LIBRARIES = [
  {
    sign: /@(route|useAuth|statusCode|body|header|server)\b|\bHttp\./,
    module: "@typespec/http",
    namespace: "Http",
  },
  { sign: /@(info|extension|defaultResponse)\b/, module: "@typespec/openapi", namespace: "OpenAPI" },
  { sign: /^\s*@oneOf\b/m, module: "@typespec/openapi3", namespace: "OpenAPI" },
  { sign: /^@(agent|app|plugin)\(/m, module: "typespec-copilot", namespace: "TypeSpec.M365.Copilot.Agents" },
  {
    sign: /^@(actions|capabilities|messageExtension)\b/m,
    module: "typespec-copilot",
    namespace: "TypeSpec.M365.Copilot.Actions",
  },
];

/** The project that an import builds, in memory. */
export class NewProject {
  readonly notes = new Notes();
  /** The emitter's options. */
  readonly options: Record<string, string> = {};
  /** The names of its top-level namespaces. */
  readonly namespaces = new Set(["OpenApi"]);
  /** The variables that a compile asks for, though no file names them. */
  readonly impliedPlaceholders = new Set<string>();
  /** The record of its generated files, if it has any. */
  written?: Written;
  /** Their text is never filled. */
  readonly skillFiles = new Set<string>();
  readonly #files = new Map<string, string | Uint8Array>();
  /** The paths, less their extensions, that are taken. */
  readonly stems = new Set<string>();
  /** In lower case, the paths of a package that a compile writes itself. */
  readonly compiled = new Set(
    [APP_MANIFEST_FILE, "declarativeAgent.json", ...OTHER_OUTPUT].map((path) => path.toLowerCase()),
  );
  readonly #jsonPaths = new Map<string, string>();
  /** For each variable of a registration id, the first scheme that has it. */
  readonly #registrations = new Map<string, string>();

  get files(): FileToWrite[] {
    return Array.from(this.#files, ([path, content]) => ({ path, content }));
  }

  add(path: string, content: string | Uint8Array): void {
    this.#files.set(path, content);
  }

  /** For a security scheme whose registration id a compile takes from a variable. */
  addRegistration(scheme: string): void {
    const variable = registrationVariable(scheme);
    const first = this.#registrations.get(variable) ?? scheme;
    this.#registrations.set(variable, first);
    this.impliedPlaceholders.add(variable);
    if (first !== scheme)
      this.notes.add(
        `"${first}" and "${scheme}" both take their registration from ${variable}, so Copilot sends one credential for both. To part them, give one its own id with @@authReferenceId in main.tsp.`,
      );
  }

  /** Adds a file that the package holds as it is, and gives its path there: `path`, unless another file has that. */
  addPacked(path: string, content: string | Uint8Array): string {
    const legal = path
      .split("/")
      .map((name) => withoutDeviceName(name.replace(/[<>:"|?*\p{Cc}]|[. ]$|^__proto__$/gu, "_")))
      .join("/");
    let free = legal;
    for (let count = 2; this.#clashes(free, content); count++) free = `${count}/${legal}`;
    if (free !== path)
      this.notes.add("A file whose path a compile cannot use has another", `${path} is ${free}`);
    this.add(`appPackage/${free}`, content);
    return free;
  }

  /** As `addPacked`, for a file that can have no other path. Tells whether that was free. */
  addSkillFile(path: string, content: Uint8Array): boolean {
    if (this.#clashes(path, content)) return false;
    this.add(`appPackage/${path}`, content);
    this.skillFiles.add(`appPackage/${path}`);
    return true;
  }

  #clashes(packed: string, content: string | Uint8Array): boolean {
    const path = `appPackage/${packed}`;
    return (
      this.compiled.has(packed.toLowerCase()) ||
      [...this.#files].some(
        ([other, held]) =>
          other.toLowerCase() === path.toLowerCase() &&
          (other !== path || !Buffer.from(held).equals(Buffer.from(content))),
      )
    );
  }

  /** A path, less its extension, that no other file has. */
  claim(folder: string, name: string, fallback: string): string {
    const parted = name.replace(/(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/g, " ");
    return unusedName(folder + toFileName(parted, fallback), this.stems);
  }

  /** Gives the file's path. Equal contents share a file. */
  addJson(folder: "cards" | "tools", name: string, json: Json): string {
    const text = toJsonText(json);
    let path = this.#jsonPaths.get(text);
    // A compile looks in appPackage/ first.
    while (!path || this.#files.has(`appPackage/${path}`))
      path = `${this.claim(`${folder}/`, name, folder)}.json`;
    this.#jsonPaths.set(text, path);
    this.add(path, text);
    return path;
  }

  /** Adds the imports and usings that `blocks` need, and formats them. */
  async addTypeSpec(
    path: string,
    blocks: readonly string[],
    imported: readonly string[] = [],
  ): Promise<void> {
    const body = blocks.join("\n\n");
    const needed = LIBRARIES.filter(({ sign }) => sign.test(body));
    const modules = new Set([...needed.map(({ module }) => module), ...imported]);
    const source = [
      Array.from(modules, (module) => `import ${stringLiteral(module)};`).join("\n"),
      unique(needed.map(({ namespace }) => `using ${namespace};`)).join("\n"),
      body,
    ];
    this.add(path, await formatSource(source.join("\n\n")));
  }
}

export function toJsonText(json: Json): string {
  return `${JSON.stringify(json, undefined, 2)}\n`;
}
