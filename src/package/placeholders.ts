// Includes each `$[file('…')]` and, when an environment is named, fills each `${{NAME}}`. Both readers use it.
import type { Report } from "../diagnostics/report.js";
import {
  ESCAPED_DOLLAR,
  escapeTokens,
  FILE_INCLUSION,
  isSecretName,
  placeholdersIn,
  TOKEN_START,
  unescapeTokens,
} from "../platform/tokens.js";
import { EnvFiles } from "../source/env-files.js";
import { findPlace, placeOf, type Place } from "../source/place.js";
import { rewriteTexts } from "../source/rewrite.js";
import { didYouMean } from "../source/suggest.js";
import { fromProcess, MAY_BE_EMPTY, valueIn, type EnvValues } from "./env-values.js";

export interface PlaceholderSource {
  /** `undefined` when nothing is to be filled: no environment is named, or its file could not be read. */
  environment: EnvValues | undefined;
  /** The environment's file, as messages call it. */
  file: string;
  envFiles: EnvFiles;
  /** Whether a variable gets its value later, so that it may have none yet. */
  isPending?(name: string): boolean;
  /** Sees each text that has a token first. */
  prepare(text: string): string;
  /** The place of a token in the file that is included at a place. */
  findIncluded?(at: Place, token: string): Place | undefined;
  /** The text of a file, or `undefined` once its fault has been reported. */
  include(path: string, at: Place): string | undefined;
}

export class Placeholders {
  readonly #unknown = new Set<string>();
  readonly #compared = new Set<string>();
  readonly reportedSecrets = new Set<string>();
  /** From each address that was filled to its text before that. */
  readonly filledAddresses = new Map<string, string>();

  constructor(
    private readonly source: PlaceholderSource,
    private readonly report: Report,
  ) {}

  /** Fills every string and key within `data`, in place. `placeOfToken` is for data that has no places. */
  fill<T extends object | undefined>(data: T, placeOfToken?: (token: string) => Place): T {
    const placeFor = (holder: object, key: string, token: string): Place => {
      const at = findPlace(holder, key) ?? placeOfToken?.(token) ?? placeOf(data ?? holder);
      return this.source.findIncluded?.(at, token) ?? at;
    };
    return rewriteTexts(
      data,
      (text, holder, key) => this.expand(text, (token) => placeFor(holder, key, token)),
      (holder, key) => this.report("unresolved-placeholder/key", placeFor(holder, key, key), { key }),
    );
  }

  /** Neither a value nor an included file's `$[file()]` is expanded in turn, and a second call changes nothing. */
  expand(text: string, at: (token: string) => Place): string {
    if (!text.includes("${{") && !text.includes("$[")) return text;
    const included = this.source
      .prepare(text)
      .replace(FILE_INCLUSION, (token, path) => this.source.include(path, at(token)) ?? escapeTokens(token));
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
    result += escapeTokens(plain + included.slice(end));
    if (result !== included && /^\w+:\/\/\S+$/.test(result)) this.filledAddresses.set(result, included);
    return result;
  }

  /** A doc comment is filled for the function and again for its schema, in two places. */
  #reportUnknown(token: string, at: (token: string) => Place): void {
    if (this.#unknown.size === this.#unknown.add(token).size) return;
    const values = { token: token.replace(/\s+/g, " "), escape: ESCAPED_DOLLAR };
    this.report(token.startsWith("$[") ? "unknown-token/function" : "unknown-token", at(token), values);
  }

  /** The value that a placeholder would get, unless it is a secret or has none. Nothing is reported. */
  peek(name: string): string | undefined {
    const value = valueIn(this.source.environment, name);
    return isSecretName(name) || this.source.envFiles.secretInValue(value) ? undefined : value || undefined;
  }

  #valueOf(name: string, at: Place): string | undefined {
    const { environment, file } = this.source;
    if (!environment) return void this.#checkKept(name, at);
    const value = valueIn(environment, name);
    const [nested] = placeholdersIn(value);
    const secret = this.source.envFiles.secretInValue(value);
    if (isSecretName(name)) {
      this.report("secret-in-package", at, { name });
    } else if (secret !== undefined) {
      this.report("secret-in-package/value", at, { name, secret });
    } else if (nested !== undefined) {
      this.report("unresolved-placeholder/nested", at, { name, nested });
    } else if (value === "" && name !== MAY_BE_EMPTY) {
      if (this.source.isPending?.(name)) return undefined;
      const others = [...environment.values.keys()].filter((other) => other !== name && !isSecretName(other));
      this.report("unresolved-placeholder", at, { name, file, suggestion: didYouMean(name, others) });
    } else {
      this.#compareWithToolkit(name, environment, at);
      return value;
    }
    return undefined;
  }

  #compareWithToolkit(name: string, environment: EnvValues, at: Place): void {
    if (fromProcess(name) || this.#compared.size === this.#compared.add(name).size) return;
    const found = environment.disagreementOn(name);
    if (found) this.report(`toolkit-env-differs/${found.cause}`, at, { name, file: found.file });
  }

  /** The Agents Toolkit fills a secret as it does any other variable. */
  #checkKept(name: string, at: Place): void {
    const { envFiles } = this.source;
    const [held] = envFiles.valuesOf(name).flatMap((value) => envFiles.secretInValue(value) ?? []);
    const secret = isSecretName(name) ? name : held;
    if (secret === undefined) return;
    this.reportedSecrets.add(secret);
    this.report("secret-placeholder", at, { secret });
  }
}
