// Knows a project's env files and the secrets in them, so that neither gets out under another name.
import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isSecretName } from "../platform/tokens.js";
import { PROJECT_FILE, projectFileFor } from "../platform/toolkit.js";
import { ifPossible } from "./if-possible.js";
import type { TextFile } from "./input-error.js";
import { SIZE_LIMITS } from "./limits.js";
import { parseEnvLeniently } from "./parse-env.js";
import { listFolder, readBytes, readText, readTextsIn } from "./read-file.js";

/** Shorter values, such as `true` or `4000`, turn up by chance: in another value, and sooner in a file. */
const SHORTEST_SECRET = { inValue: 6, inFile: 12 };

/** A word, a mail address or a site: what a text may well hold for its own reasons. */
const ORDINARY = [
  /^\p{L}\p{Ll}{1,13}$/u,
  /^(https?:\/\/|[\w.+-]+@)?([a-z\d-]+\.)+[a-z]{2,6}(:\d+)?(\/[\w.-]{0,14})*$/,
];

/** `.env`, `.env.dev.user`, `.envrc`, `prod.env`, a backup of one, and the `.localConfigs` that the Agents Toolkit writes. */
export function hasEnvFileName(path: string): boolean {
  return /(^|[\\/])\.(env|envrc|localConfigs)(\.[^\\/]*)?$|\.env(\.(bak|old|orig|local|user))?~?$/i.test(
    path,
  );
}

export function readProjectFiles(root: string): TextFile[] {
  return readTextsIn(root, PROJECT_FILE);
}

/** Where one of those keeps the env files. Every compile asks, and so it is not parsed. */
function statedEnvFolder({ path, text }: TextFile): string {
  const [, , quoted, plain] =
    /^["']?environmentFolderPath["']? *: +(?:(["'])(.+?)\1|([^#\s].*?) *(?: #|$))/m.exec(text) ?? [];
  return resolve(dirname(path), (quoted ?? plain ?? "env").replaceAll("\\", "/"));
}

/** Each environment's folder is named by the project file that the Toolkit runs for it. */
export function envFolderOf(root: string, env?: string, files = readProjectFiles(root)): string {
  const names = files.map(({ path }) => basename(path));
  const file = files[names.indexOf(projectFileFor(names, env) ?? projectFileFor(names) ?? "")] ?? files[0];
  return file ? statedEnvFolder(file) : resolve(root, "env");
}

export class EnvFiles {
  readonly #identities: Set<string | undefined>;
  /** Of every environment. */
  readonly #entries: [name: string, value: string][];
  readonly #secrets: [name: string, value: string][];

  /** The values of an example file are no secrets, unless it is that of the environment `inUse`. */
  constructor(root: string, inUse?: string) {
    const paths = [
      ...new Set([resolve(root), resolve(root, "env"), ...readProjectFiles(root).map(statedEnvFolder)]),
    ].flatMap((folder) =>
      listFolder(folder)
        .filter(hasEnvFileName)
        .map((name) => join(folder, name)),
    );
    this.#identities = new Set(paths.map(identityOf).filter((identity) => identity !== undefined));
    this.#entries = paths
      .filter((path) => !/\.(example|sample|template)$/i.test(path) || path.endsWith(`.env.${inUse}`))
      .flatMap((path) => ifPossible(() => parseEnvLeniently(readText(path))) ?? []);
    this.#secrets = [...this.#entries, ...Object.entries(process.env)].flatMap<[string, string]>(
      ([name, value = ""]) => {
        if (!isSecretName(name) || value.length < SHORTEST_SECRET.inValue) return [];
        const isOrdinary = ORDINARY.some((form) => form.test(value)) || /(TENANT|CLIENT|APP)_ID$/i.test(name);
        return isOrdinary
          ? ["", '"', "'"].map((quote): [string, string] => [name, `${name}=${quote}${value}`])
          : [[name, value]];
      },
    );
  }

  /** Whether this is an env file: by its name, or as a link of any kind to or from one. */
  has(path: string): boolean {
    const target = ifPossible(() => realpathSync(path)) ?? path;
    return hasEnvFileName(path) || hasEnvFileName(target) || this.#identities.has(identityOf(path));
  }

  /** What the env files set a variable to. */
  valuesOf(name: string): string[] {
    return this.#entries.flatMap(([key, value]) => (key === name ? [value] : []));
  }

  /** The name of a secret whose value is within this one, or whose line a stray quote has made a part of it. */
  secretInValue(value: string): string | undefined {
    return (
      this.#secrets.find(([, secret]) => value.includes(secret))?.[0] ??
      /\n\s*(SECRET_\w+) *=/i.exec(value)?.[1]
    );
  }

  /** The name of a secret whose value is in the file, as in a copy of an env file. */
  secretInFile(path: string): string | undefined {
    const bytes =
      this.#secrets.length > 0 ? ifPossible(() => readBytes(path, SIZE_LIMITS.packed)) : undefined;
    return bytes && this.secretIn(bytes);
  }

  /** The text with stars in the place of each secret, also as a host or a JSON string would have it. */
  mask(text: string): string {
    const forms = this.#secrets.flatMap(([, secret]) => [
      secret,
      secret.toLowerCase(),
      JSON.stringify(secret).slice(1, -1),
    ]);
    return forms.reduce((rest, form) => rest.replaceAll(form, hideCharacters), text);
  }

  /** It is looked for as it stands, in UTF-16, and with JSON's escapes. */
  secretIn(bytes: Buffer): string | undefined {
    return this.#secrets.find(([, secret]) => {
      const escaped = JSON.stringify(secret).slice(1, -1);
      const forms = [secret, Buffer.from(secret, "utf16le"), escaped, escaped.replaceAll("/", "\\/")];
      return secret.length >= SHORTEST_SECRET.inFile && forms.some((form) => bytes.includes(form));
    })?.[0];
  }
}

/** Some file systems number no file. */
function identityOf(path: string): string | undefined {
  const stats = ifPossible(() => statSync(path, { bigint: true }));
  return stats?.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : undefined;
}

/** An env file's text as it may be shown: its lines and columns, and none of its values. */
export function hideCharacters(text: string): string {
  return text.replace(/[^\n]/g, "*");
}
