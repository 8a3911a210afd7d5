export type FileKind = "permissions" | "provisioning";

/** A file that is not in either format. */
export class PermissionsFormatError extends Error {
  override readonly name = "PermissionsFormatError";

  constructor(
    readonly file: FileKind,
    /** The keys and indexes that lead to the fault. */
    readonly path: readonly (string | number)[],
    readonly reason: string,
  ) {
    super(`In the ${file} file${path.length > 0 ? `, at ${path.join(" > ")}` : ""}: ${reason}`);
  }
}

/** Something in a file that has no place in what is read from it. */
export type Notice = (irregularity: string, example: string) => void;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One object of a file. Each getter takes a member's spellings, the current one first, and checks its type. */
export class Members {
  readonly #value: Record<string, unknown>;
  readonly #asked: string[] = [];

  constructor(
    value: unknown,
    private readonly file: FileKind,
    private readonly path: readonly (string | number)[] = [],
  ) {
    if (!isRecord(value)) {
      const subject = path.length === 0 ? "The file" : nameOf(path);
      throw new PermissionsFormatError(file, path, `${subject} must be an object, not ${describe(value)}.`);
    }
    this.#value = value;
  }

  keys(): string[] {
    return Object.keys(this.#value);
  }

  values(): unknown[] {
    return Object.values(this.#value);
  }

  /** A member that is `null` counts as absent. */
  peek(key: string): unknown {
    return Object.hasOwn(this.#value, key) ? (this.#value[key] ?? undefined) : undefined;
  }

  string(...keys: string[]): string | undefined {
    return this.#typed(keys, "a string", (value) => typeof value === "string");
  }

  boolean(...keys: string[]): boolean | undefined {
    return this.#typed(keys, "true or false", (value) => typeof value === "boolean");
  }

  oneOf<T>(allowed: readonly T[], ...keys: string[]): T | undefined {
    const isAllowed = (value: unknown): value is T => allowed.some((item) => item === value);
    return this.#typed(keys, `one of ${allowed.join(", ")}`, isAllowed);
  }

  strings(...keys: string[]): string[] | undefined {
    const isList = (value: unknown): value is string[] =>
      Array.isArray(value) && value.every((item) => typeof item === "string");
    return this.#typed(keys, "an array of strings", isList);
  }

  object(key: string): Members | undefined {
    this.#asked.push(key);
    return this.peek(key) === undefined ? undefined : this.child(key);
  }

  objects(key: string): Members[] | undefined {
    const items: unknown[] | undefined = this.#typed([key], "an array", Array.isArray);
    return items?.map((item, index) => new Members(item, this.file, [...this.path, key, index]));
  }

  child(key: string): Members {
    return new Members(this.#value[key], this.file, [...this.path, key]);
  }

  /** Every member, each of which must be an object. */
  children(): [string, Members][] {
    return this.keys().map((key) => [key, this.child(key)]);
  }

  lacks(key: string): never {
    const subject = this.path.length === 0 ? "The file" : nameOf(this.path);
    throw new PermissionsFormatError(this.file, this.path, `${subject} lacks the member "${key}".`);
  }

  refuse(key: string, reason: string): never {
    throw new PermissionsFormatError(this.file, [...this.path, key], reason);
  }

  /** Tells of each member that no getter has asked for. */
  noticeRest(notice: Notice | undefined): void {
    if (!notice) return;
    for (const key of this.keys().filter((each) => !this.#asked.includes(each))) {
      notice("members that neither format has, left out", [...this.path, key].join(" > "));
    }
  }

  #typed<T>(keys: string[], expected: string, is: (value: unknown) => value is T): T | undefined {
    for (const key of keys) {
      this.#asked.push(key);
      const value = this.peek(key);
      if (value === undefined) continue;
      return is(value) ? value : this.refuse(key, `"${key}" must be ${expected}, not ${describe(value)}.`);
    }
    return undefined;
  }
}

function nameOf(path: readonly (string | number)[]): string {
  const last = path.at(-1);
  return typeof last === "number" ? `Item ${last + 1} of "${path.at(-2)}"` : `"${last}"`;
}

function describe(value: unknown): string {
  if (isRecord(value)) return "an object";
  const text = String(JSON.stringify(value));
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}
