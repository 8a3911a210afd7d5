import type { Report } from "../diagnostics/report.js";
import { forEachString, setMember } from "../platform/json.js";
import { FILE_INCLUSION, PLACEHOLDER, placeholdersIn } from "../platform/tokens.js";
import { parseEnv } from "../source/parse-env.js";
import { findPlace, placeOf, type Place } from "../source/place.js";
import { readText } from "../source/read-file.js";
import { didYouMean } from "../source/suggest.js";
import type { ProjectFiles } from "./project-files.js";

/** The Agents Toolkit takes an empty value for an unset one, except for this name. */
const MAY_BE_EMPTY = "APP_NAME_SUFFIX";

/** Includes each `$[file('…')]` and, when the `env` option is set, fills each `${{NAME}}`. */
export class Env {
  /** `undefined` when nothing is to be filled: there is no `env` option, or its file could not be read. */
  readonly #values: Map<string, string> | undefined;

  constructor(
    private readonly name: string | undefined,
    private readonly files: ProjectFiles,
    private readonly report: Report,
    anchor: Place | undefined,
  ) {
    this.#values = name !== undefined && anchor ? this.#load(name, anchor) : undefined;
  }

  text(text: string, at: Place): string {
    if (!text.includes("$")) return text;
    const included = text.replace(
      FILE_INCLUSION,
      (token, path) => this.readFile(path, at, "included file") ?? token,
    );
    return included.replace(PLACEHOLDER, (token, name) => this.#valueOf(name, at) ?? token);
  }

  /** Fills every string within `data`, in place. */
  fill<T extends object | undefined>(data: T, placeOfText?: (text: string) => Place): T {
    forEachString(data, (text, holder, key) => {
      if (!text.includes("${{") && !text.includes("$[")) return;
      const at = findPlace(holder, key) ?? placeOfText?.(text) ?? placeOf(data ?? holder);
      setMember(holder, key, this.text(text, at));
    });
    return data;
  }

  /** The text of a file that the source names, not yet filled. */
  readFile(reference: string, at: Place, kind: string): string | undefined {
    const file = this.files.find(reference, at, kind);
    return file && this.files.read(file, (path) => readText(path).text);
  }

  #load(name: string, anchor: Place): Map<string, string> | undefined {
    const main = this.files.find(`env/.env.${name}`, anchor, "env file", [this.files.root]);
    const user = this.files.findOptional(`env/.env.${name}.user`, anchor);
    if (!main) return undefined;
    const values = new Map([["TEAMSFX_ENV", name]]);
    for (const file of user ? [main, user] : [main]) {
      const entries = this.files.read({ ...file, named: false }, (path) => parseEnv(readText(path)));
      if (!entries) return undefined;
      for (const [key, value] of entries) if (value !== "" || !values.has(key)) values.set(key, value);
    }
    return values;
  }

  #valueOf(name: string, at: Place): string | undefined {
    if (!this.#values) return undefined;
    const value = (Object.hasOwn(process.env, name) && process.env[name]) || this.#values.get(name) || "";
    const file = `env/.env.${this.name}`;
    const [nested] = placeholdersIn(value);
    if (name.startsWith("SECRET_")) {
      this.report("secret-in-package", at, { name });
    } else if (nested !== undefined) {
      this.report("unresolved-placeholder/nested", at, { name, nested });
    } else if (value === "" && name !== MAY_BE_EMPTY) {
      const others = [...this.#values.keys()].filter((other) => other !== name);
      this.report("unresolved-placeholder", at, { name, file, suggestion: didYouMean(name, others) });
    } else {
      return value;
    }
    return undefined;
  }
}
