// `--include` and `--exclude`, which take Kiota's globs.
import { ADVISED } from "../../linter/size.js";
import { groupBy, unique } from "../../permissions/collections.js";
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

interface Item {
  /** A route, or the name of a tool. */
  path: string;
  method?: string;
}

/** More would take minutes to write, and no agent could use them. */
const MOST_ITEMS = 5000;
const MOST_GROUPS_NAMED = 5;

/** The items that the globs keep. */
export function applyGlobs<T extends Item>(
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
    const examples = unique(items.map(({ path }) => path))
      .slice(0, 5)
      .join(", ");
    throw new CommandError(
      `--include and --exclude leave nothing to import. They are matched against names such as ${examples}.`,
    );
  }
  if (kept.length > MOST_ITEMS) {
    throw new CommandError(
      `The source has ${kept.length.toLocaleString("en")} operations to import, and the limit is ${MOST_ITEMS.toLocaleString("en")}. ${showHowToChoose(kept)}`,
    );
  }
  for (const rule of all.filter((each) => !items.some((item) => matches(each, item)))) {
    notes.add(`--${rule.includes ? "include" : "exclude"} "${rule.written}" matches nothing.`);
  }
  for (const rule of all.filter(({ includes }) => !includes)) {
    const left = kept.filter((item) => matches(rule, item));
    const methods = unique(left.map(({ method = "" }) => method.toUpperCase())).join(",");
    for (const { method = "", path } of left) {
      notes.add(
        `--exclude "${rule.written}" leaves some of its matches in, because an --include with methods is stronger. To leave them out, write --exclude "${rule.written}#${methods}"`,
        `${method.toUpperCase()} ${path}`,
      );
    }
  }
  return kept;
}

export function noteTooMany(items: readonly Item[], notes: Notes): void {
  if (items.length <= ADVISED.functions) return;
  notes.add(
    `The agent gets ${items.length.toLocaleString("en")} functions. Copilot reads them all for each question, and answers worse beyond ${ADVISED.functions}. ${showHowToChoose(items)}`,
  );
}

/** Its example keeps no more than is advised. */
function showHowToChoose(items: readonly Item[]): string {
  const groups = groupsOf(items).toSorted((a, b) => b.count - a.count);
  const [{ path, method } = { path: "" }] = items;
  const example =
    groups.find(({ count }) => count <= ADVISED.functions)?.glob ??
    toLiteralGlob(path) + (method ? `#${method.toUpperCase()}` : "");
  const largest = groups.slice(0, MOST_GROUPS_NAMED).map(({ glob, count }) => `${glob} (${count})`);
  const overview = groups.length > 1 ? ` The largest groups are ${largest.join(", ")}.` : "";
  return `Choose those that it needs with --include, which can be repeated: --include "${example}".${overview}`;
}

/** Routes by the first segment in which they differ, and tools by their first word. */
function groupsOf(items: readonly Item[]): { glob: string; count: number }[] {
  const globOf = ({ path, method }: Item, depth: number): string => {
    if (method === undefined) return path.replace(/([_-]).*/, "$1*");
    const segments = toLiteralGlob(path).replace(/\/$/, "").split("/");
    return segments.length < depth ? toLiteralGlob(path) : `${segments.slice(0, depth).join("/")}/**`;
  };
  const deepest = Math.max(...new Set(items.map(({ path }) => path.split("/").length)));
  for (let depth = 1; depth <= deepest; depth++) {
    const groups = groupBy(
      items.map((item) => globOf(item, depth)),
      withoutParameterNames,
    );
    if (groups.size > 1)
      return Array.from(groups.values(), (globs) => ({ glob: globs[0], count: globs.length }));
  }
  return [];
}

/** With `?` for each character that a glob or a shell would give a meaning. */
function toLiteralGlob(path: string): string {
  return path.replace(/[[*#$"`!\\]/g, "?");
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
