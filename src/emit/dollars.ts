// Writes the dollar signs that are text, so that the Agents Toolkit leaves them alone. It has no escape of its
// own, but mostly searches a file's raw text, where `\u0024` hides one and still parses as one. For a reader that
// searches parsed text, an invisible word joiner must follow the sign.
import { DOLLAR_ESCAPE, escapeAllButPlaceholders, unescapeTokens } from "../platform/tokens.js";
import { loadYaml, toYaml } from "../platform/yaml.js";
import type { OutputFile } from "./file.js";

/** What follows the dollar sign of each. */
const PLACEHOLDER = /\{\{ *[A-Za-z_]\w* *\}\}/;
const FUNCTION = /\[ *[A-Za-z]+\(/;
const INCLUSION = /\[ *file\( *'[^']*' *\) *\]/;

/** The file as the Toolkit gets it. It runs no function in OpenAPI. */
export function forToolkit(file: OutputFile): OutputFile {
  if (!file.isParsedFirst) return toWritten(file, []);
  return toWritten(file, isOpenApi(file) ? [PLACEHOLDER] : [PLACEHOLDER, FUNCTION]);
}

/** Microsoft's OpenAPI checker fills placeholders even in a zip, and an inclusion there looks like a failed one. */
export function forZip(file: OutputFile): OutputFile {
  return toWritten(file, isOpenApi(file) ? [PLACEHOLDER, INCLUSION] : [INCLUSION]);
}

function isOpenApi({ content }: OutputFile): boolean {
  return typeof content === "string" && /^(openapi:|\s*\{\s*"openapi")/m.test(content);
}

function toWritten({ path, content }: OutputFile, joined: readonly RegExp[]): OutputFile {
  if (typeof content !== "string") return { path, content };
  const join = (text: string, { source }: RegExp): string =>
    text.replace(new RegExp(String.raw`\\\\|(\\u0024)(?=${source})`, "g"), (found, sign) =>
      sign ? `${found}\\u2060` : found,
    );
  return { path, content: joined.reduce(join, hideDollars(path, content)) };
}

function hideDollars(path: string, text: string): string {
  if (/\.jsonc?$/i.test(path)) return escapeAllButPlaceholders(text).replace(DOLLAR_ESCAPE, "\\u0024");
  // The YAML that we generate has no escape left. In the author's own, only double quotes can hide a sign.
  const toHide = new RegExp(`${DOLLAR_ESCAPE.source}(?=${PLACEHOLDER.source})`, "g");
  if (/\.ya?ml$/i.test(path) && text.search(toHide) !== -1) {
    const document = loadYaml().parseDocument(text, { merge: true, logLevel: "silent" });
    if (document.errors.length === 0) return toYaml(document.toJS({ maxAliasCount: -1 }));
  }
  return unescapeTokens(text.replace(toHide, "$$\u2060"));
}
