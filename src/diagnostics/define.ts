// The catalogue's building blocks. In a message, `{name}` is a parameter that the type checker asks for.

/** The names between single braces; `${{NAME}}` and `#{ key: value }` are text. */
export type ParameterOf<Text> = Text extends `${string}{${infer Rest}`
  ? Rest extends `{${infer AfterBraces}`
    ? ParameterOf<AfterBraces>
    : Rest extends `${" " | "}"}${string}`
      ? ParameterOf<Rest>
      : Rest extends `${infer Name}}${infer Tail}`
        ? Name | ParameterOf<Tail>
        : never
  : never;

const PARAMETER = /(?<!\{)\{(\w+)\}/g;

export type Messages = Readonly<Record<string, string>>;

export interface Definition<M extends Messages = Messages> {
  readonly severity: "error" | "warning";
  readonly messages: M;
  readonly inJson?: InJson<M>;
}

/** The wording for authors of JSON, where that of a message speaks of TypeSpec. */
export type InJson<M extends Messages> = { readonly [K in keyof M]?: string };

export type Wording = "typespec" | "json";

/** What the platform rejects, or what cannot work. */
export function error<const M extends Messages>(messages: M, inJson?: InJson<M>): Definition<M> {
  return { severity: "error", messages, inJson };
}

/** What the platform accepts and then ignores or mishandles. */
export function warning<const M extends Messages>(messages: M, inJson?: InJson<M>): Definition<M> {
  return { severity: "warning", messages, inJson };
}

export function formatMessage(message: string, values: Readonly<Record<string, string | number>>): string {
  return message.replace(PARAMETER, (_, name: string) => {
    const value = values[name] ?? "";
    // Loading the locale's data takes a twentieth of a whole check, and a small number needs none.
    return typeof value === "number" && value >= 1000 ? value.toLocaleString("en") : String(value);
  });
}
