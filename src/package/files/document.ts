import { posix } from "node:path";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { PLACEHOLDER } from "../../platform/tokens.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { parseJson, type NoticeLaxJson } from "../../source/parse-json.js";
import { offsetInYaml, parseYaml } from "../../source/parse-yaml.js";
import type { Locate } from "../../source/place.js";
import { decodeText } from "../../source/read-file.js";
import { rewriteTexts } from "../../source/rewrite.js";
import type { SourceTree } from "./tree.js";

/** Stand in for the braces of a placeholder, from Unicode's private use area. */
const [OPEN, CLOSE] = ["\uE000", "\uE001"];

/** A string, or else a placeholder outside one, whose name the group holds. */
const BARE_IN_JSON = /"(?:\\.|[^"\\\n])*"|\$\{\{( *[A-Za-z_]\w* *)\}\}/g;

export interface Parsing {
  /** The member that a file stands for if it holds a bare list. */
  listKey?: string;
  /** Gives each value a place. */
  locate?: Locate;
  notice?: NoticeLaxJson;
  /** Unless this says so, the file's name and its text decide. */
  isJson?: boolean;
}

/** A JSON or YAML file of the source, which can say where in it a fault is. */
export class Document {
  readonly root: JsonObject;
  readonly #parsed: Json;

  constructor(
    readonly tree: SourceTree,
    readonly path: string,
    readonly file: TextFile,
    { listKey, ...parsing }: Parsing = {},
  ) {
    const parsed = parseWithPlaceholders(file, parsing);
    this.#parsed = parsed;
    const root = listKey !== undefined && Array.isArray(parsed) ? { [listKey]: parsed } : parsed;
    if (!isJsonObject(root)) {
      const reason = root === null ? "The file is empty." : "The file must hold one JSON object or YAML map.";
      throw new InputError(file, 0, reason);
    }
    this.root = root;
  }

  static read(tree: SourceTree, path: string, limit: number): Document {
    return new Document(tree, path, decodeText(tree.describe(path), tree.read(path, limit)));
  }

  /** An error at a member of one of the document's objects, or at the object if it lacks that member. */
  fault(holder: object, key: string | number | undefined, reason: string): InputError {
    const path = pathTo(this.#parsed, holder);
    const isMember = key !== undefined && Object.hasOwn(holder, key);
    return new InputError(this.file, path && this.#offsetOf(isMember ? [...path, key] : path), reason);
  }

  text(holder: JsonObject, key: string): string {
    const value = holder[key];
    if (typeof value === "string") return value;
    throw this.fault(holder, key, `"${key}" ${value === undefined ? "is missing" : "must be a string"}.`);
  }

  /** An optional member that must be an object. */
  object(holder: JsonObject | undefined, key: string): JsonObject | undefined {
    const value = holder?.[key] ?? undefined;
    if (!holder || value === undefined || isJsonObject(value)) return isJsonObject(value) ? value : undefined;
    throw this.fault(holder, key, `"${key}" must be an object.`);
  }

  /** An optional member that must be a list of objects. */
  objects(holder: JsonObject | undefined, key: string): JsonObject[] {
    const value = holder?.[key] ?? [];
    if (Array.isArray(value) && value.every(isJsonObject)) return value;
    throw this.fault(holder ?? this.root, key, `"${key}" must be a list of objects.`);
  }

  /** The path of the file that a member names: from this file's folder, or else from one of `others`. */
  locate(holder: object, key: string, reference: string, others: readonly string[] = []): string {
    const quoted = JSON.stringify(reference);
    if (this.tree.remote) {
      const path = this.tree.remote.resolve(this.path, reference);
      if (path !== undefined && this.tree.has(path)) return path;
      const reason = `${quoted} is not fetched: an import takes only the $refs in or below the folder of the description's address. Save the files in one folder, and import from there.`;
      throw this.fault(holder, key, reason);
    }
    if (/^([a-z][a-z0-9+.-]+:|[\\/]{2})/i.test(reference)) {
      const reason = `${quoted} is a remote address, and the import of a file fetches nothing. Save it in the source folder and name it by its path.`;
      throw this.fault(holder, key, reason);
    }
    const written = reference.replaceAll("\\", "/");
    const paths = [posix.dirname(this.path), ...others].map((folder) => posix.join(folder, written));
    const inside = /^(\/|[a-z]:)/i.test(written) ? [] : paths.filter((path) => !/^\.\.(\/|$)/.test(path));
    const found = inside.find((path) => this.tree.has(path));
    if (found !== undefined) return found;
    const fault = inside.length > 0 ? "names no file" : "leaves the source folder. Copy the file into it";
    throw this.fault(holder, key, `${quoted} ${fault}.`);
  }

  #offsetOf(path: (string | number)[]): number | undefined {
    if (looksLikeJson(this.file)) {
      const tree = parseTree(this.file.text);
      return tree && findNodeAtLocation(tree, path)?.offset;
    }
    return offsetInYaml(this.file.text, path);
  }
}

function looksLikeJson({ path, text }: TextFile): boolean {
  return /\.jsonc?$/i.test(path) || (!/\.ya?ml$/i.test(path) && /^\s*[{[]/.test(text));
}

/** The Agents Toolkit fills placeholders before it parses, so one may stand unquoted. Each mask is as long as its text. */
function parseWithPlaceholders(
  file: TextFile,
  { locate, notice, isJson = looksLikeJson(file) }: Parsing,
): Json {
  const parse = (text: string): Json =>
    isJson ? parseJson({ ...file, text }, locate, notice) : parseYaml({ ...file, text }, locate);
  if (!file.text.includes("${{") || file.text.includes(OPEN) || file.text.includes(CLOSE))
    return parse(file.text);
  if (isJson) {
    const masked = file.text.replace(BARE_IN_JSON, (token, name) =>
      name ? `"${OPEN}${OPEN}${name}${CLOSE}"` : token,
    );
    return rewriteTexts(parse(masked), (text) => text.replace(OPEN + OPEN, "$${{").replace(CLOSE, "}}"));
  }
  const masked = file.text.replace(PLACEHOLDER, (token) =>
    token.replaceAll("{", OPEN).replaceAll("}", CLOSE),
  );
  return rewriteTexts(parse(masked), (text) => text.replaceAll(OPEN, "{").replaceAll(CLOSE, "}"));
}

function pathTo(node: unknown, target: object): (string | number)[] | undefined {
  if (node === target) return [];
  if (typeof node !== "object" || node === null) return undefined;
  for (const [key, member] of Object.entries(node)) {
    const rest = pathTo(member, target);
    if (rest) return [Array.isArray(node) ? Number(key) : key, ...rest];
  }
  return undefined;
}
