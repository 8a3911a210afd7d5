import { toPlace, type Written } from "../../decorators/places.js";
import type { Report } from "../../diagnostics/report.js";
import {
  ESCAPED_DOLLAR,
  escapeTokens,
  FILE_INCLUSION,
  isSecretName,
  placeholdersIn,
  TOKEN_START,
  unescapeTokens,
} from "../../platform/tokens.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { didYouMean } from "../../source/suggest.js";
import { createDocUnescaper } from "./doc-escapes.js";
import type { ProjectFiles } from "./files.js";

/** The Agents Toolkit takes an empty value for an unset one, except for this name. */
const MAY_BE_EMPTY = "APP_NAME_SUFFIX";

/** Includes each `$[file('…')]` and, when the `env` option is set, fills each `${{NAME}}`. */
export class Env {
  /** `undefined` when nothing is to be filled: there is no `env` option, or its file could not be read. */
  readonly #values: Map<string, string> | undefined;
  readonly #unescapeDoc: (text: string) => string;
  readonly #unknown = new Set<string>();
  readonly reportedSecrets = new Set<string>();

  constructor(
    private readonly name: string | undefined,
    private readonly files: ProjectFiles,
    private readonly report: Report,
    anchor: Place | undefined,
  ) {
    this.#unescapeDoc = createDocUnescaper(files.program);
    this.#values = name !== undefined && anchor ? this.#load(name, anchor) : undefined;
  }

  /** Neither a value nor an included file's `$[file()]` is expanded in turn, and a second call changes nothing. */
  text(text: string, at: Written): string {
    return this.#expand(text, () => toPlace(at));
  }

  /** Fills every string and key within `data`, in place. `placeOfToken` is for data that has no places. */
  fill<T extends object | undefined>(data: T, placeOfToken?: (token: string) => Place): T {
    const placeFor = (holder: object, key: string, token: string): Place =>
      findPlace(holder, key) ?? placeOfToken?.(token) ?? placeOf(data ?? holder);
    return rewriteTexts(
      data,
      (text, holder, key) => this.#expand(text, (token) => placeFor(holder, key, token)),
      (holder, key) => this.report("unresolved-placeholder/key", placeFor(holder, key, key), { key }),
    );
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
      const entries = this.files.readEnv(file);
      if (!entries) return undefined;
      for (const [key, value] of entries) if (value !== "" || !values.has(key)) values.set(key, value);
    }
    return values;
  }

  #expand(text: string, at: (token: string) => Place): string {
    if (!text.includes("${{") && !text.includes("$[")) return text;
    const included = this.#unescapeDoc(text).replace(
      FILE_INCLUSION,
      (token, path) => this.readFile(path, at(token), "included file") ?? escapeTokens(token),
    );
    let result = "";
    // Plain text is escaped in runs, since a value and its neighbour may make a token between them.
    let plain = "";
    let end = 0;
    for (const { 1: rest, index } of included.matchAll(TOKEN_START)) {
      if (index < end) continue;
      const token = `$${rest}`;
      const [name] = token.startsWith("${{") ? placeholdersIn(token) : [];
      if (name === undefined && !(token.startsWith("${{") && unescapeTokens(token) === "$")) {
        this.#reportUnknown(token, at);
        continue;
      }
      const value = name === undefined ? "$" : this.#valueOf(name, at(token));
      plain += included.slice(end, index) + (value ?? "");
      if (value === undefined) [result, plain] = [result + escapeTokens(plain) + token, ""];
      end = index + token.length;
    }
    return result + escapeTokens(plain + included.slice(end));
  }

  /** A doc comment is filled for the function and again for its schema, in two places. */
  #reportUnknown(token: string, at: (token: string) => Place): void {
    if (this.#unknown.size === this.#unknown.add(token).size) return;
    const values = { token: token.replace(/\s+/g, " "), escape: ESCAPED_DOLLAR };
    this.report(token.startsWith("$[") ? "unknown-token/function" : "unknown-token", at(token), values);
  }

  #valueOf(name: string, at: Place): string | undefined {
    if (!this.#values) return void this.#checkKept(name, at);
    const value = (Object.hasOwn(process.env, name) && process.env[name]) || this.#values.get(name) || "";
    const file = `env/.env.${this.name}`;
    const [nested] = placeholdersIn(value);
    const secret = this.files.envFiles.secretInValue(value);
    if (isSecretName(name)) {
      this.report("secret-in-package", at, { name });
    } else if (secret !== undefined) {
      this.report("secret-in-package/value", at, { name, secret });
    } else if (nested !== undefined) {
      this.report("unresolved-placeholder/nested", at, { name, nested });
    } else if (value === "" && name !== MAY_BE_EMPTY) {
      const others = [...this.#values.keys()].filter((other) => other !== name && !isSecretName(other));
      this.report("unresolved-placeholder", at, { name, file, suggestion: didYouMean(name, others) });
    } else {
      return value;
    }
    return undefined;
  }

  /** The Agents Toolkit fills a secret as it does any other variable. */
  #checkKept(name: string, at: Place): void {
    const { envFiles } = this.files;
    const [held] = envFiles.valuesOf(name).flatMap((value) => envFiles.secretInValue(value) ?? []);
    const secret = isSecretName(name) ? name : held;
    if (secret === undefined) return;
    this.reportedSecrets.add(secret);
    this.report("secret-placeholder", at, { secret });
  }
}
