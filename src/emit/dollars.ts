// Writes the dollar signs that are text, so that the Agents Toolkit leaves them alone. It has no escape of its
// own, and searches a file's raw text, where `\u0024` hides one and still parses as one.
import { DOLLAR_ESCAPE, escapeAllButPlaceholders, unescapeTokens } from "../platform/tokens.js";
import { loadYaml, toYaml } from "../platform/yaml.js";
import type { OutputFile } from "./file.js";

/** An escaped dollar sign that the Toolkit would act on, were it a plain one. */
const BEFORE_PLACEHOLDER = new RegExp(`${DOLLAR_ESCAPE.source}(?=\\{\\{ *[A-Za-z_]\\w* *\\}\\})`, "g");
const BEFORE_FUNCTION = new RegExp(`${DOLLAR_ESCAPE.source}(?=\\[ *[A-Za-z]+\\()`, "g");
const BEFORE_INCLUSION = /(?<!\\)(?:\\\\)*\\u0024(?=\[ *file\( *'[^']*' *\) *\])/g;

/** An invisible character after the sign, for where no escape lasts. */
const JOINED = "$$\u2060";

/** The file as our zip holds it. A checker takes a whole `$[file('…')]` in a zip for one that was not included. */
export function forZip(file: OutputFile): OutputFile {
  const { path, content } = withExactDollars(file);
  return {
    path,
    content: typeof content === "string" ? content.replace(BEFORE_INCLUSION, "$&\\u2060") : content,
  };
}

/** Whoever parses the result gets the exact text. */
function withExactDollars({ path, content }: OutputFile): OutputFile {
  if (typeof content !== "string") return { path, content };
  if (/\.jsonc?$/i.test(path) || /^\s*\{/.test(content))
    return { path, content: escapeAllButPlaceholders(content).replace(DOLLAR_ESCAPE, "\\u0024") };
  // The YAML that we generate has no escape left. In the author's own, only double quotes can hold one.
  if (/\.ya?ml$/i.test(path) && content.search(BEFORE_PLACEHOLDER) !== -1) {
    const document = loadYaml().parseDocument(content, { merge: true, logLevel: "silent" });
    if (document.errors.length === 0) return { path, content: toYaml(document.toJS({ maxAliasCount: -1 })) };
  }
  return { path, content: unescapeTokens(content.replace(BEFORE_PLACEHOLDER, JOINED)) };
}

/** The file as the Toolkit gets it. */
export function forToolkit(file: OutputFile): OutputFile {
  const { path, content, isRewritten } = file;
  if (!isRewritten || typeof content !== "string") return withExactDollars(file);
  const joined = escapeAllButPlaceholders(content)
    .replace(BEFORE_PLACEHOLDER, JOINED)
    .replace(BEFORE_FUNCTION, JOINED);
  return withExactDollars({ path, content: joined });
}
