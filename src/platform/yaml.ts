import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { DOLLAR_ESCAPE } from "./tokens.js";

/**
 * The copy of `yaml` that the TypeSpec compiler depends on, and has loaded already. With a dependency of our
 * own, npm installs three copies, and loading the other two costs a small compile a tenth of its time.
 */
export function loadYaml(): typeof Yaml {
  return (yaml ??= createRequire(createRequire(import.meta.url).resolve("@typespec/compiler"))("yaml"));
}

let yaml: typeof Yaml | undefined;
/** YAML 1.1 refuses these characters or takes them for line breaks, and some of its readers refuse a tab. */
const UNSAFE_CHARACTER = /[^\P{Cc}\n]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** What some reader of YAML 1.1 takes for a merge, a default, a number or a date, and `compat` lets pass. */
const UNSAFE_WORD = /^(<<|=|[-+]?\.?_[\d_.]*|[-+]0o[0-7_]+|\d{4}-\d\d?-\d\d?([Tt ] *\d\d?:.*)?)$/;

/** A tag with a `test` is preferred when writing, and ours are never read. */
const FOR_WRITING = { default: true, test: /(?!)/, resolve: (text: string) => text };

const TAGS: Yaml.ScalarTag[] = [
  {
    ...FOR_WRITING,
    tag: "tag:yaml.org,2002:str",
    identify: (value) =>
      typeof value === "string" &&
      // A block that starts with white space needs an indentation hint, on which readers disagree.
      [UNSAFE_CHARACTER, UNSAFE_WORD, DOLLAR_ESCAPE, /^\s[^]*\n|^\n/].some(
        (form) => value.search(form) !== -1,
      ),
    stringify: ({ value }) =>
      JSON.stringify(String(value).replace(/\p{Cs}/gu, "\ufffd"))
        .replace(
          UNSAFE_CHARACTER,
          (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
        )
        .replace(DOLLAR_ESCAPE, "\\u0024"),
  },
  {
    ...FOR_WRITING,
    tag: "tag:yaml.org,2002:float",
    // Without a point, YAML 1.1 takes `1e-7` for text.
    identify: (value) => typeof value === "number" && /^-?\de/.test(String(value)),
    stringify: ({ value }) => String(value).replace("e", ".0e"),
  },
];

/** YAML that means the same in versions 1.1 and 1.2. An escaped dollar sign is written `\u0024`. */
export function toYaml(value: unknown, collectionStyle: "any" | "flow" = "any"): string {
  return loadYaml().stringify(value, {
    collectionStyle,
    compat: "yaml-1.1",
    customTags: (tags) => [...TAGS, ...tags],
    aliasDuplicateObjects: false,
    lineWidth: 0,
  });
}

/** On one line, which can be pasted at any indentation. */
export function toYamlLine(value: unknown): string {
  return toYaml(value, "flow").trim();
}
