// `--include` and `--exclude`, which take Kiota's globs.
import { HTTP_METHODS } from "../../platform/manifests.js";
import { CommandError } from "../terminal.js";
import type { Notes } from "./notes.js";

export interface Globs {
  include: readonly string[];
  exclude: readonly string[];
}

interface Rule {
  written: string;
  includes: boolean;
  pattern: RegExp;
  methods?: string[];
}

/** The items that the globs keep. `path` is a route, or the name of a tool. */
export function applyGlobs<T extends { path: string; method?: string }>(
  items: readonly T[],
  { include, exclude }: Globs,
  notes: Notes,
): T[] {
  const all = [...exclude.map((glob) => toRule(glob, false)), ...include.map((glob) => toRule(glob, true))];
  // A rule with methods beats one without, and then an exclusion beats an inclusion.
  const rules = [...all.filter(({ methods }) => methods), ...all.filter(({ methods }) => !methods)];
  const matches = ({ pattern, methods }: Rule, { path, method = "" }: T): boolean =>
    pattern.test(withoutParameterNames(path)) && (methods?.includes(method) ?? true);

  const kept = items.filter(
    (item) => rules.find((rule) => matches(rule, item))?.includes ?? include.length === 0,
  );
  if (kept.length === 0 && items.length > 0) {
    const examples = [...new Set(items.map(({ path }) => path))].slice(0, 5).join(", ");
    throw new CommandError(
      `--include and --exclude leave nothing to import. They are matched against names such as ${examples}.`,
    );
  }
  for (const rule of all.filter((each) => !items.some((item) => matches(each, item)))) {
    notes.add(`--${rule.includes ? "include" : "exclude"} "${rule.written}" matches nothing.`);
  }
  for (const rule of all.filter(({ includes }) => !includes)) {
    const left = kept.filter((item) => matches(rule, item));
    const methods = [...new Set(left.map(({ method = "" }) => method.toUpperCase()))].join(",");
    for (const { method = "", path } of left) {
      notes.add(
        `--exclude "${rule.written}" leaves some of its matches in, because an --include with methods is stronger. To leave them out, write --exclude "${rule.written}#${methods}"`,
        `${method.toUpperCase()} ${path}`,
      );
    }
  }
  return kept;
}

function toRule(written: string, includes: boolean): Rule {
  const [, glob = written, suffix] = /^(.*)#([^#]*)$/s.exec(written) ?? [];
  const methods = suffix?.split(",").map((method) => method.trim().toLowerCase());
  const unknown = methods?.find((method) => !HTTP_METHODS.some((known) => known === method));
  if (unknown !== undefined) {
    throw new CommandError(`"${unknown}" in "${written}" is no HTTP method. Write GLOB or GLOB#GET,POST.`);
  }
  try {
    return { written, includes, methods, pattern: toPattern(withoutParameterNames(glob)) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new CommandError(`"${written}" has a range in brackets that is out of order.`);
  }
}

function withoutParameterNames(path: string): string {
  return path.replace(/\{[^{}/]*\}/g, "{}").replace(/^\//, "");
}

/** Routes hold the brackets and braces that glob libraries give a meaning, as in `/users('{id}')`. */
function toPattern(glob: string): RegExp {
  const token = /^\*\*$|(?<=^|\/)(\*\*\/)+|\/\*\*$|\*+|\[!?[^\]]+\]|[^\w/]/gu;
  const source = glob.replace(token, (text) => {
    if (text === glob && text === "**") return ".*";
    if (text.startsWith("**/")) return "(?:.*/)?";
    if (text === "/**") return "(?:/.*)?";
    if (text.startsWith("*")) return "[^/]*";
    if (text === "?") return "[^/]";
    if (!/^\[.+\]$/s.test(text)) return text.replace(/[$()+.[\\\]^{|}]/, "\\$&");
    return `(?!/)${text.replace(/[\\^]/g, "\\$&").replace(/^\[!/, "[^")}`;
  });
  return new RegExp(`^${source}$`, "s");
}
