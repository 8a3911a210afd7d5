// ESLint rules for what a file of src/ may import. Type-only and dynamic imports count too.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { ROOT } from "./run.js";

const toFile = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));
const fromSource = (file) => relative(resolve(ROOT, "src"), file).split(sep).join("/");
const folderOf = (file) => /^([^/]+)\//.exec(fromSource(file))?.[1] ?? ".";

/** `findFault` gives the message for an import that is wrong. */
function importRule(findFault) {
  return {
    meta: { schema: false },
    create(context) {
      const check = ({ source }) => {
        const message = typeof source?.value === "string" && findFault(source.value, context);
        if (message) context.report({ node: source, message });
      };
      return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": check };
    },
  };
}

const layers = importRule((specifier, { filename, options: [table] }) => {
  const own = folderOf(filename);
  if (!table[own]) return `src/${own}/ needs a row in eslint.config.js and in docs/architecture.md.`;
  const packaged = /^@typespec\//.test(specifier)
    ? "compiler"
    : /^(node:)?fs\b/.test(specifier)
      ? "disk"
      : own;
  const other = specifier.startsWith(".") ? folderOf(toFile(filename, specifier)) : packaged;
  if (other !== own && !table[own].includes(other))
    return `src/${own}/ may import only ${table[own].join(", ") || "itself"}. See docs/architecture.md.`;
});

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const own = importedFiles.filter(({ fileName }) => fileName.startsWith("."));
    known.set(
      file,
      own.map(({ fileName }) => toFile(file, fileName)),
    );
  }
  return known.get(file);
}

const noCycle = importRule((specifier, { filename }) => {
  if (!specifier.startsWith(".")) return undefined;
  const first = toFile(filename, specifier);
  const ways = new Map([[first, [first]]]);
  for (const [file, way] of ways) {
    if (file === filename) return `This import leads back here: ${way.map(fromSource).join(" → ")}.`;
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
});

export default { rules: { layers, "no-cycle": noCycle } };
