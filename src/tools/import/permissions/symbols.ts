import { GRAPH_SCHEMES, type Permission } from "../../../permissions/types.js";
import { identifier } from "../tsp-text.js";

/** Gives each text an identifier of its own, in camel case. */
export class Names {
  readonly byText = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  readonly #taken = new Set<string>();

  /** The same text gets the same name. */
  of(text: string): string {
    const name = this.byText.get(text) ?? this.fresh(text);
    this.byText.set(text, name);
    return name;
  }

  fresh(text: string): string {
    const words = text.match(/[A-Za-z0-9]+/g) ?? ["unnamed"];
    const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
    const base = joined
      .replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase())
      .replace(/^\d/, "_$&");
    let count = this.#counts.get(base) ?? 1;
    const numbered = (): string => (count > 1 ? `${base}${count}` : base);
    while (this.#taken.has(numbered())) count++;
    this.#counts.set(base, count);
    this.#taken.add(numbered());
    return numbered();
  }
}

/** How the source refers to permissions and schemes. It learns of foreign ones as they are asked for. */
export class Symbols {
  readonly own = new Names();
  readonly external = new Names();
  readonly customSchemes = new Names();
  readonly #permissions: Map<string, Permission>;

  constructor(permissions: readonly Permission[]) {
    this.#permissions = new Map(permissions.map((permission) => [permission.name, permission]));
    for (const { name } of permissions) this.own.of(name);
  }

  /** One that the file does not offer in all of these schemes is taken for another API's. */
  permission(name: string, schemes: readonly string[]): string {
    const declared = this.#permissions.get(name)?.schemes;
    return schemes.every((scheme) => declared?.has(scheme))
      ? `Can.${identifier(this.own.of(name))}`
      : `External.${identifier(this.external.of(name))}`;
  }

  scheme(key: string): string {
    return GRAPH_SCHEMES.includes(key)
      ? `Scheme.${key}`
      : `CustomScheme.${identifier(this.customSchemes.of(key))}`;
  }

  countSchemes(name: string): number {
    return this.#permissions.get(name)?.schemes.size ?? 0;
  }
}
