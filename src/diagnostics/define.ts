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
}

/** What the platform rejects, or what cannot work. */
export function error<const M extends Messages>(messages: M): Definition<M> {
  return { severity: "error", messages };
}

/** What the platform accepts and then ignores or mishandles. */
export function warning<const M extends Messages>(messages: M): Definition<M> {
  return { severity: "warning", messages };
}

export function formatMessage(message: string, values: Readonly<Record<string, string | number>>): string {
  return message.replace(PARAMETER, (_, name: string) => {
    const value = values[name] ?? "";
    return typeof value === "number" ? value.toLocaleString("en") : value;
  });
}
