import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { ownFile } from "../../source/own-files.js";
import type { View } from "./view.js";

/** How each page starts, by which we know a file as one that we wrote. */
export const DOCUMENT_START = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="typespec-copilot preview">`;

function readAsset(name: string): string {
  return readFileSync(ownFile(`dist/preview/${name}`), "utf8");
}

/** The whole page. Its policy lets it run our one script and load nothing, whatever the project's texts hold. */
export function renderDocument(view: View, mode: "file" | "served"): string {
  // A browser hashes a script after it has normalised the line ends.
  const [script = "", style = "", licenses = ""] = ["page.js", "page.css", "page.js.LICENSES.txt"].map(
    (name) => readAsset(name).replace(/\r\n?/g, "\n"),
  );
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)}`,
    `style-src ${hashSource(style)}`,
    "img-src data:",
    `connect-src ${mode === "served" ? "'self'" : "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `${DOCUMENT_START}
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText([view.subjects[0]?.name.text ?? [], "Preview"].flat().join(" · "))}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body data-mode="${mode}" data-wording="${view.wording ?? "typespec"}">
<noscript>This preview runs no model. It is drawn by a script, so allow JavaScript to see it.</noscript>
<script type="application/json" id="view">${JSON.stringify(view).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
<template id="licenses">${escapeText(licenses)}</template>
</body>
</html>
`;
}

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
