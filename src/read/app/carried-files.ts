// The files of the parts of a project's own manifest that we carry along, such as a hand-written extension.
import { dirname, join, posix } from "node:path";
import type { PackedFile, Skill } from "../../model/types.js";
import { isAddress, namedFiles, type FileKind, type NamedFile } from "../../platform/file-members.js";
import { forEachString, type JsonObject } from "../../platform/json.js";
import { toSkillPath } from "../../platform/skills.js";
import { FILE_INCLUSION, hasPlaceholder } from "../../platform/tokens.js";
import { ifPossible } from "../../source/if-possible.js";
import type { TextFile } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { parseYaml } from "../../source/parse-yaml.js";
import { originOf, placed, placeOf, placesIn, textAt, type Place } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import { toPackagePath, type FoundFile } from "../project/files.js";
import type { Reader } from "../reader.js";
import { readSkill } from "../skills/skills.js";

/** Reads them, and those that they name in turn. An agent of the source takes the place of the manifest's. */
export function readCarriedFiles(
  reader: Reader,
  manifest: JsonObject,
  hasAgent: boolean,
): Pick<Carrier, "files" | "skills"> {
  const carrier = new Carrier(reader);
  for (const named of namedFiles("app", manifest)) {
    const { kind } = named;
    if (kind !== "icon" && kind !== "language" && !(kind === "agent" && hasAgent)) carrier.carry(named);
  }
  return carrier;
}

class Carrier {
  readonly files: PackedFile[] = [];
  readonly skills: Skill[] = [];
  readonly #seen = new Set<string>();

  constructor(private readonly reader: Reader) {}

  /** `namer` is the carried file that names this one, unless the app manifest does. */
  carry({ member, holder, key, reference, kind }: NamedFile, namer?: { path: string; source: string }): void {
    const { files, report } = this.reader;
    const at = placeOf(holder, key);
    if (isAddress(reference)) return report("file-not-packed", at, { key, reference });
    if (kind === "skill") {
      const skill = readSkill(this.reader, namer ? "agent" : "package", reference, at);
      if (toSkillPath(reference) !== skill.folder || reference.includes("\\")) holder[key] = skill.folder;
      return void this.skills.push(skill);
    }
    if (hasPlaceholder(reference)) return report("file-not-packed/placeholder", at, { reference });

    const path = namer
      ? posix.join(posix.dirname(namer.path), reference.replaceAll("\\", "/"))
      : toPackagePath(reference);
    if (!namer) holder[key] = path;
    const file = files.find(
      reference,
      at,
      "file",
      namer && [...new Set([dirname(namer.source), join(files.rootAt(at), "appPackage")])],
    );
    if (!file) return;
    if (kind === "verbatim") {
      const isToolList = /(mcpToolDescription|mcp_tool_description)\.file$/.test(member);
      const isSound =
        !isToolList ||
        files.read(file, (source) => parseJson(readText(source, SIZE_LIMITS.packed))) !== undefined;
      return isSound ? this.#copy(file, path, at) : undefined;
    }
    if (!this.#isNew(file, path)) return;

    const { text, json } = this.#readFilled(file, kind, at) ?? {};
    if (text === undefined) return;
    const source = file.path;
    const packed = placed({ path, bytes: Buffer.from(text), source, json }, at);
    this.files.push(packed);
    if (!json || (kind !== "agent" && kind !== "plugin")) return;
    const before = JSON.stringify(json);
    for (const named of namedFiles(kind, json)) this.carry(named, { path, source });
    // A skill may have got another path.
    if (JSON.stringify(json) !== before)
      packed.bytes = Buffer.from(`${JSON.stringify(json, undefined, 2)}\n`);
  }

  #readFilled(file: FoundFile, kind: FileKind, at: Place): { text: string; json?: JsonObject } | undefined {
    const { files, env } = this.reader;
    const text = files.read(file, (path) => readText(path).text);
    if (text === undefined) return undefined;
    if (kind === "description") return { text: this.#fillDescription({ path: file.path, text }, at) };
    // The Agents Toolkit fills a card as text, so a placeholder may stand for a number.
    const isTemplate = kind === "card" && hasPlaceholder(text.replace(/"(?:\\.|[^"\\])*"/g, ""));
    if (isTemplate || kind === "text") return { text: env.text(text, at) };
    const json = files.readJson(file);
    // Filled value by value, because an included text has quotes and line breaks.
    const isFilled = JSON.stringify(json) !== JSON.stringify(env.fill(json));
    return json && { text: isFilled ? `${JSON.stringify(json, undefined, 2)}\n` : text, json };
  }

  /** A value that includes a file is written anew in quotes. All else stays as it is. */
  #fillDescription(file: TextFile, at: Place): string {
    const { env, report } = this.reader;
    const including: [Place, string][] = [];
    forEachString(
      ifPossible(() => parseYaml(file, placesIn(file))),
      (value, holder, key) => {
        const place = originOf(holder, key)?.at;
        if (key === "$ref" && !value.startsWith("#"))
          report("file-not-packed/reference", at, { reference: value });
        if (place && value.search(FILE_INCLUSION) !== -1 && !including.some(([other]) => other === place))
          including.push([place, value]);
      },
    );
    let { text } = file;
    for (const [place, value] of including.sort(([a], [b]) => b.offset - a.offset))
      text =
        text.slice(0, place.offset) +
        JSON.stringify(env.text(value, at)) +
        text.slice(place.offset + textAt(place).trimEnd().length);
    return env.text(text, at);
  }

  #copy(file: FoundFile, path: string, at: Place): void {
    const bytes = this.#isNew(file, path) && this.reader.files.readBytes(file);
    if (bytes) this.files.push(placed<PackedFile>({ path, bytes, source: file.path, isVerbatim: true }, at));
  }

  /** Two files for one path are both kept, for the check of paths to report. */
  #isNew(file: FoundFile, path: string): boolean {
    return this.#seen.size < this.#seen.add(`${file.path}\n${path}`).size;
  }
}
