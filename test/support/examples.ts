// Reads the entries of the diagnostics pages, and makes a project of each of their examples.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AGENT, HEADER, PERMISSIONS, withOperations } from "./compile.js";
import { ROOT } from "./workspace.js";

export const MARK = /[ \t]*(?:\/\/|#) <- here.*$/m;
const BLOCK = /^```(?!jsonc)\S+ (\S+)\n([^]*?)^```$/gm;
const JSON_BLOCK = /^```jsonc (wrong|right)( zip)?\n([^]*?)^```$/gm;

/** Each `### code` of a page, with its opening words (`Error`, `Rule in store`) and its examples. */
export function readEntries() {
  return readdirSync(join(ROOT, "docs/diagnostics")).flatMap((page) => {
    const sections = readFileSync(join(ROOT, "docs/diagnostics", page), "utf8").split(/^### /m);
    // A page may say it once for all its entries.
    const isNotInJson = (text) => /^Not in JSON: \S+ \S+/m.test(text);
    return sections.slice(1).map((whole) => {
      const [section] = whole.split(/^## /m);
      const [, code, kind] = /^(.*)\n+([^.]*)/.exec(section);
      const jsonExamples = Array.from(section.matchAll(JSON_BLOCK), ([, verdict, zip, text]) => ({
        verdict,
        isZip: !!zip,
        text,
      }));
      return {
        page,
        code,
        kind,
        examples: readExamples(section),
        jsonExamples,
        notInJson: jsonExamples.length === 0 && [section, sections[0]].some(isNotInJson),
        onlyInJson: /^\w+\. Only in JSON\./m.test(section),
      };
    });
  });
}

function readExamples(section) {
  const files = {};
  const examples = [];
  for (const [, name, text] of section.matchAll(BLOCK)) {
    if (name === "wrong" || name === "right") {
      examples.push({ verdict: name, ...withoutMark({ ...files, "main.tsp": wrap(text) }) });
    } else files[name] = text;
  }
  return examples;
}

function withoutMark(files) {
  const entries = Object.entries(files);
  const [file, text] = entries.findLast(([, text]) => MARK.test(text)) ?? [];
  return {
    files: Object.fromEntries(entries.map(([path, text]) => [path, text.replace(MARK, "")])),
    marked: file && { file, line: text.split("\n").findIndex((line) => MARK.test(line)) + 1 },
  };
}

/** Adds what a snippet leaves out, all of it on its first line or after its last. */
function wrap(text) {
  const [imports, usings] = [/^import .*;/gm, /^using .*;/gm].map((form) => text.match(form) ?? []);
  const snippet = text.replace(/^(import|using) .*;/gm, "");
  return [...imports, HEADER, PERMISSIONS, ...usings, surround(snippet)].join(" ");
}

/** Puts a snippet where it belongs: on an agent, in one, or in one's action. */
export function surround(snippet) {
  if (/@agent\b|^(import|namespace|enum) /m.test(snippet)) return snippet;
  if (/^model /m.test(snippet) && !/\bop /.test(snippet)) return snippet;
  if (snippet.includes("AgentCapabilities")) return `${AGENT} namespace Desk { ${snippet} }`;
  if (/\bop /.test(snippet)) return withOperations(snippet, '@doc("The loans of a library.")');
  const agent = snippet.includes("@instructions") ? AGENT.split(" @instructions")[0] : AGENT;
  return `${agent} ${snippet} namespace Desk {}`;
}
