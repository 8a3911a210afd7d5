// How a request's path is compared with a catalog's.

const PARAMETER = "{}";

/** In lower case, with every `{name}` and `${{NAME}}` as `{}`, one slash in front and none at the end. */
export function normalisePath(path: string): string {
  return normaliseLines(path.replaceAll("\n", "%0a"));
}

/** One pass over all of a path set's paths costs far less than one over each. */
export function normalisePaths(paths: readonly string[]): string[] {
  const routes = normaliseLines(paths.join("\n")).split("\n");
  return routes.length === paths.length ? routes : paths.map(normalisePath);
}

function normaliseLines(lines: string): string {
  return `\n${lines}\n`
    .toLowerCase()
    .replace(/\$?\{\{?[^{}\n]*\}+/g, PARAMETER)
    .replaceAll("/\n", "\n")
    .slice(0, -1)
    .replace(/\n(?!\/)/g, "\n/")
    .slice(1);
}

const GRAPH_ROOT =
  /^https:\/\/(?:(?:dod-)?graph\.microsoft\.(?:com|us)|microsoftgraph\.chinacloudapi\.cn)(?:\/+(?:v1\.0|beta))?(?=\/|$)/i;

/** What follows the host and the version in an address of Microsoft Graph, whose catalog has neither. */
export function pathWithinGraph(url: string): string | undefined {
  return GRAPH_ROOT.test(url) ? url.replace(GRAPH_ROOT, "") : undefined;
}

/** Graph takes an action as `microsoft.graph.sendMail` and as `sendMail`, and its catalog mostly has the second. */
export function withoutGraphNamespace(path: string): string {
  return path.replace(/(?<=\/)microsoft\.graph\.(?:\w+\.)*(?=[^/]+\/?$)/i, "");
}

/** A path as it is, and a URL without its origin. */
export function pathOfUrl(url: string): string {
  return pathWithinGraph(url) ?? url.replace(/^https?:\/\/[^/]*/i, "");
}

/**
 * The templates that a path with values in it fits, the most literal first. All are normalised.
 * A parameter of the path fits only a parameter of a template.
 */
export function templatesFitting(path: string, templates: Iterable<string>): string[] {
  const segments = path.split("/");
  const fitting: { template: string; literals: number[] }[] = [];
  for (const template of templates) {
    const parts = template.split("/");
    if (parts.length === segments.length && parts.every((part, at) => fits(segments[at] ?? "", part))) {
      const literals = parts.map((part) => (part.includes(PARAMETER) ? part.length : Number.MAX_VALUE));
      fitting.push({ template, literals });
    }
  }
  fitting.sort((a, b) => {
    const at = a.literals.findIndex((length, index) => length !== b.literals[index]);
    return at === -1 ? (a.template < b.template ? -1 : 1) : (b.literals[at] ?? 0) - (a.literals[at] ?? 0);
  });
  return fitting.map(({ template }) => template);
}

/** Each parameter stands for at least one character. */
function fits(segment: string, template: string): boolean {
  if (!template.includes(PARAMETER)) return segment === template;
  const [first = "", ...rest] = template.split(PARAMETER);
  const last = rest.pop() ?? "";
  if (!segment.startsWith(first) || !segment.endsWith(last)) return false;
  let at = first.length;
  for (const literal of rest) {
    const found = segment.indexOf(literal, at + 1);
    if (found === -1) return false;
    at = found + literal.length;
  }
  return at < segment.length - last.length;
}
