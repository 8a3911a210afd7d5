import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import {
  applyCodeFixes,
  compile,
  getSourceLocation,
  NodeHost,
  NoTarget,
  resolveCompilerOptions,
} from "@typespec/compiler";
import { unzipSync } from "fflate";
import { parse } from "yaml";
import { ROOT } from "./workspace.js";

/** On one line, so that a snippet's own lines keep their numbers. */
export const HEADER = [
  'import "@typespec/http"; import "@typespec/openapi"; import "typespec-copilot";',
  "using Http; using OpenAPI; using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Actions; ",
].join(" ");

export const AGENT = '@agent("Desk", "Helps with loans.") @instructions("Answer questions about loans.")';
export const PERMISSIONS = "using TypeSpec.M365.Copilot.Permissions; ";
export const SERVICE = '@service @server("https://loans.example.com") @actions(#{ nameForHuman: "Loans" })';

/** An agent whose one action has these operations. `decorators` go on the service. */
export function withOperations(operations, decorators = "") {
  return `${AGENT} namespace Desk { ${SERVICE} ${decorators} namespace Loans { ${operations} } }`;
}

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const isData = typeof content === "object" && !(content instanceof Uint8Array);
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), isData ? JSON.stringify(content, undefined, 2) : content);
  }
}

/** A new project in the workspace, from a folder to copy or from files by path. */
export function createProject(files = {}) {
  const root = mkdtempSync(join(process.env.TEST_WORKSPACE, "project "));
  if (typeof files === "string") cpSync(files, root, { recursive: true });
  else writeFiles(root, files);
  return root;
}

export function readFolder(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  const files = names.filter((name) => statSync(join(folder, name)).isFile()).sort();
  return Object.fromEntries(
    files.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name))]),
  );
}

/** Compiles a project as `tsp compile` does. `options` are the emitter's; any other setting is the compiler's. */
export async function compileProject(root, { entry = "main.tsp", options = {}, ...settings } = {}) {
  const logs = [];
  const host = { ...NodeHost, logSink: { log: ({ message }) => logs.push(message) } };
  const entrypoint = join(root, entry);
  const configPath = existsSync(join(root, "tspconfig.yaml")) ? join(root, "tspconfig.yaml") : undefined;
  const [configured] = await resolveCompilerOptions(host, { entrypoint, configPath, cwd: root });
  const own = { ...configured.options?.["typespec-copilot"], ...options };
  const program = await compile(host, entrypoint, {
    ...configured,
    emit: configured.emit ?? ["typespec-copilot"],
    options: { ...configured.options, "typespec-copilot": own },
    ...settings,
  });

  const aliased = configured.options?.["@microsoft/typespec-m365-copilot"];
  const outputDir =
    own["emitter-output-dir"] ?? aliased?.["emitter-output-dir"] ?? join(root, "tsp-output/typespec-copilot");
  const { ".typespec-copilot.json": ledger, ...files } = readFolder(outputDir);
  const text = (path) => {
    if (!files[path])
      throw new Error(`No ${path} in [${Object.keys(files)}]: ${program.diagnostics.map((d) => d.message)}`);
    return files[path].toString();
  };
  const diagnostics = program.diagnostics.map((diagnostic) => describe(root, diagnostic));
  return {
    root,
    outputDir,
    program,
    logs,
    diagnostics,
    codes: diagnostics.map(({ code }) => code),
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    files,
    text,
    json: (path) => JSON.parse(text(path)),
    yaml: (path) => parse(text(path)),
    zip: (path = "appPackage.zip") => unzipSync(files[path]),
  };
}

/** A new project from a snippet, which gets `HEADER` unless it has imports of its own. */
export function fromSource(source, files = {}) {
  return createProject({ "main.tsp": /^\s*import /.test(source) ? source : HEADER + source, ...files });
}

/** A new project from a folder of `test/`. */
export function fromFolder(...path) {
  return createProject(join(ROOT, "test", ...path));
}

export function compileSource(source, { files, ...settings } = {}) {
  return compileProject(fromSource(source, files), settings);
}

/** Those of each diagnostic, less the one that the compiler adds to suppress a warning. */
export function fixesOf({ program }) {
  return program.diagnostics.flatMap(({ codefixes = [] }) => codefixes.filter(({ id }) => id !== "suppress"));
}

/** Applies the fixes, and compiles again. `source` is what `main.tsp` has become. */
export async function compileFixed(result, fixes = fixesOf(result), settings = {}) {
  await applyCodeFixes(NodeHost, fixes);
  const source = readFileSync(join(result.root, "main.tsp"), "utf8");
  return { ...(await compileProject(result.root, settings)), source };
}

function describe(root, { code, severity, message, target }) {
  const location = target === NoTarget ? undefined : getSourceLocation(target, { locateId: true });
  return {
    code: code.replace(/^typespec-copilot\//, ""),
    severity,
    message,
    file: location && relative(root, location.file.path).replaceAll("\\", "/"),
    line: location && location.file.getLineAndCharacterOfPosition(location.pos).line + 1,
    /** The source text that is underlined. */
    text: location?.file.text.slice(location.pos, location.end),
  };
}
