import { isSafeLink } from "../../replies/addresses.js";
import { h } from "./dom.js";

export const LINK_ATTRIBUTES = { target: "_blank", rel: "noopener noreferrer" };

export function link(url: string, text = url): HTMLElement {
  return isSafeLink(url) ? h("a", { href: url, ...LINK_ATTRIBUTES }, text) : h("span", "", text);
}

const STAND_IN = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="160" height="100" viewBox="0 0 160 100">' +
    '<rect x="-400" y="-400" width="960" height="900" fill="#8890a8" opacity=".2"/><g fill="#8890a8" opacity=".75">' +
    '<circle cx="62" cy="36" r="7"/><path d="m48 72 20-22 11 12 13-19 22 29z"/></g></svg>',
)}`;

/** The page fetches no image: one that is not in the address itself gets a stand-in. */
export function imageSource(url: string): string {
  return /^data:image\/(png|jpeg|gif|webp|svg\+xml);base64,[\w+/=]+$/.test(url) ? url : STAND_IN;
}

export function image(url: string, classes: string): HTMLElement {
  const src = imageSource(url);
  return h("img", { class: classes, src, alt: "", title: src === url ? undefined : `Not loaded: ${url}` });
}
