import { hashOf } from "../../output/paths.js";
import { groupBy } from "../../permissions/collections.js";

const LONGEST_NAME = 80;
const LONGEST_SHORT_NAME = 30;

function wordsOf(text: string): string[] {
  const plain = text
    .replace(/\$\{\{.*?\}\}/g, " ")
    .replace(/['’]/g, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "");
  return plain.match(/[A-Za-z0-9]+/g) ?? [];
}

/** The first words of a title, for the names that are made from it. */
export function toShortTitle(title: string): string {
  const [first = "", ...others] = wordsOf(title.replace(/['’]s\b/g, ""));
  const end = others.findIndex(
    (_, index) => (first + others.slice(0, index + 1).join("")).length > LONGEST_SHORT_NAME,
  );
  return [first, ...(end === -1 ? others : others.slice(0, end))].join(" ");
}

/** `pull-request` as `PullRequest`. */
export function toPascalCase(text: string, fallback: string): string {
  const name = wordsOf(text)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("")
    .slice(0, LONGEST_NAME);
  return /^[A-Z]/.test(name) ? name : fallback + name;
}

/** `X-Request-ID` as `xRequestID`. */
export function toCamelCase(text: string, fallback: string): string {
  return toPascalCase(text, fallback).replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (head) =>
    head.toLowerCase(),
  );
}

/** `Loan desk` and `loanDesk` as `loan-desk`: a name that every file system takes. */
export function toFileName(text: string, fallback: string): string {
  const words = wordsOf(text.replace(/([a-z0-9])([A-Z])/g, "$1 $2"));
  const name = words.join("-").toLowerCase().slice(0, LONGEST_NAME) || fallback;
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(name) ? `${name}-${fallback}` : name;
}

/** The name of an environment variable that belongs to `owner`, as a placeholder. */
export function toPlaceholder(owner: string, suffix: string): string {
  const name = `${toFileName(toShortTitle(owner), "api").replaceAll("-", "_").toUpperCase()}_${suffix}`;
  return `\${{${name.replace(/^\d/, "API_$&")}}}`;
}

/** An action's id names its files, and is its plugin's namespace. */
export function toActionId(title: string): string {
  return toFileName(toShortTitle(title), "api").replaceAll("-", "");
}

/** Sets a name apart by what it stands for. A number would depend on what else has the name, and on their order. */
export function withMark(name: string, identity: string): string {
  return `${name}_${hashOf(identity).slice(0, 6)}`;
}

/** Each item's wanted name, unless another wants it too: then only a sole item that `owns` it keeps it. */
export function nameApart<T>(
  items: readonly T[],
  wanted: (item: T) => string,
  owns: (item: T, name: string) => boolean,
  otherwise: (item: T, name: string) => string,
): Map<T, string> {
  const names = new Map<T, string>();
  for (const [name, group] of groupBy(items, wanted)) {
    const owners = group.length === 1 ? group : group.filter((item) => owns(item, name));
    for (const item of group)
      names.set(item, owners.length === 1 && owners[0] === item ? name : otherwise(item, name));
  }
  return names;
}
