/** What Copilot looks for when a function names no parts, in its order. Each also counts in camel case. */
export const COPILOT_NAMES = {
  list: ["results", "items", "data", "value", "records", "entries"],
  title: ["display_title", "title", "name", "display_name", "web_title", "subject", "heading", "caption"],
  subtitle: ["subtitle", "description", "summary", "snippet", "source", "provider", "site_name", "highlight"],
  url: [
    "display_url",
    "web_url",
    "url",
    "citation_url",
    "reference_url",
    "website_url",
    "web_link",
    "link",
    "href",
  ],
  thumbnail_url: ["thumbnail_url", "thumbnail", "image_url", "logo_url", "icon_url"],
} as const;
