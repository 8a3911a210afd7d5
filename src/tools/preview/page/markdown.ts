import MarkdownIt from "markdown-it";
import { isSafeLink } from "../../replies/addresses.js";
import { h } from "./dom.js";
import { LINK_ATTRIBUTES } from "./links.js";

/** The page's own headings go down to this level. */
const HEADING_OFFSET = 3;

// HTML in the source is escaped, which is the default.
const markdown = new MarkdownIt();
markdown.validateLink = isSafeLink;
markdown.renderer.rules.image = (tokens, index) =>
  `<span class="badge plain">Image: ${markdown.utils.escapeHtml(tokens[index]?.content ?? "")}</span>`;
markdown.core.ruler.push("fit-the-page", ({ tokens }) => {
  for (const token of tokens.flatMap((each) => [each, ...(each.children ?? [])])) {
    if (token.type === "link_open")
      for (const [name, value] of Object.entries(LINK_ATTRIBUTES)) token.attrSet(name, value);
    if (token.type.startsWith("heading_"))
      token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + HEADING_OFFSET)}`;
    // A table's alignment comes as a style attribute, which the page's policy refuses.
    const alignment = token.attrGet("style");
    if (alignment) token.attrs = [["class", String(alignment).replace(":", "-")]];
  }
});

export function markdownToHtml(text: string): string {
  return markdown.render(text);
}

export function renderMarkdown(text: string): HTMLElement {
  const element = h("div", { class: "markdown", dir: "auto" });
  // eslint-disable-next-line no-restricted-properties -- the renderer above escapes all that it is given
  element.innerHTML = markdownToHtml(text);
  return element;
}

/** Makes a value stay text when it is put into Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|#]/g, "\\$&").replace(/\s*\n\s*/g, " ");
}
