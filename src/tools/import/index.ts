// Tells what kind of source it is given, and builds the project for it in memory.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import type { FileToWrite } from "../../output/write-output.js";
import { Document } from "../../package/files/document.js";
import { escapeForeign } from "../../package/files/tokens.js";
import { openFolder, refuseEnvFile, refuseFile } from "../../package/files/tree.js";
import { isZip, openZip } from "../../package/files/zip.js";
import { MANIFEST_PATHS } from "../../package/manifests.js";
import { isDescription } from "../../package/openapi/description.js";
import { unique } from "../../permissions/collections.js";
import type { PermissionDocument } from "../../permissions/read.js";
import { toolListIn } from "../../platform/manifests.js";
import { ESCAPED_DOLLAR, placeholdersIn } from "../../platform/tokens.js";
import { loadYaml } from "../../platform/yaml.js";
import { parseCatalog } from "../../read/permissions/catalog-file.js";
import { hasEnvFileName } from "../../source/env-files.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { decodeText, readBytes, readText } from "../../source/read-file.js";
import type { Access } from "../network/access.js";
import { isAddress, parseAddress } from "../network/http.js";
import { createPackageFiles, GITIGNORE } from "../project/package-file.js";
import { SETTINGS_FILE } from "../project/settings.js";
import { writeProject, type WriteOptions } from "../project/write-project.js";
import { CommandError } from "../terminal.js";
import type { Globs } from "./filter.js";
import { planServer, planToolList } from "./mcp/index.js";
import { planOpenApi } from "./openapi/index.js";
import { applyOverlay } from "./openapi/overlay.js";
import { importPackage } from "./package/index.js";
import { importPermissions, isPermissionsDocument } from "./permissions/index.js";
import { openAddress, type DescriptionSource, type SourceKind } from "./remote.js";
import { writeGenerated } from "./sync/generated.js";
import { toRecorded, toRecordedSource } from "./sync/paths.js";
import { writeSources, type SourceEntry, type Written } from "./sync/record.js";
import { NewProject } from "./write/project.js";

export interface ImportOptions extends Partial<Globs>, Access {
  overlay?: readonly string[];
  provisioning?: string;
  /** What a URL is. Without it, the answer decides. */
  as?: SourceKind;
  /** The name of the security scheme to sign in with. */
  auth?: string;
  /** The path of the API's permissions.json. */
  permissionCatalog?: string;
  /** What an earlier import of the source wrote, whose names stay. */
  earlier?: Written;
}

export interface Imported {
  files: FileToWrite[];
  /** What was left out or changed. */
  notes: string[];
  /** The same, where it makes no difference to a call. */
  minorNotes: string[];
  /** For a source that `sync` can follow. */
  written?: Written;
  /** The names of the `${{NAME}}`s in the project. */
  placeholders: string[];
}

/** For each option, its flag and the sources that it is for. */
const FLAGS = {
  include: ["--include", "an OpenAPI description or MCP tools"],
  exclude: ["--exclude", "an OpenAPI description or MCP tools"],
  overlay: ["--overlay", "an OpenAPI description"],
  auth: ["--auth", "an OpenAPI description"],
  permissionCatalog: ["--permission-catalog", "an OpenAPI description"],
  provisioning: ["--provisioning", "a permissions.json"],
  as: ["--as", "a URL"],
  headers: ["--header or --header-env", "a URL"],
} as const;

type Flag = keyof typeof FLAGS;

const FOR_DESCRIPTION: readonly Flag[] = ["include", "exclude", "overlay", "auth", "permissionCatalog"];
const FOR_ADDRESS: readonly Flag[] = ["as", "headers"];
const CATALOG_PATH = "permission-catalog.json";

export async function importProject(
  source: string,
  folder: string,
  options: ImportOptions & WriteOptions,
): Promise<Imported> {
  const imported = await importSource(source, options);
  if (imported.written) {
    const entry: SourceEntry = {
      ...toRecordedSource(source, folder),
      include: options.include?.slice(),
      exclude: options.exclude?.slice(),
      overlay: options.overlay?.map((path) => toRecorded(path, folder)),
      auth: options.auth,
      as: options.as,
      permissionCatalog: options.permissionCatalog && CATALOG_PATH,
      written: imported.written,
    };
    imported.files.push({ path: SETTINGS_FILE, content: writeSources(undefined, [entry]) });
    if (entry.omits)
      imported.notes.push(
        "What may be a key in the address is not recorded, so give sync the whole address with --source.",
      );
  }
  imported.files.push(...createPackageFiles(folder));
  if (!existsSync(join(folder, GITIGNORE.path))) imported.files.push(GITIGNORE);
  writeProject(folder, imported.files, options);
  return imported;
}

export async function importSource(source: string, options: ImportOptions): Promise<Imported> {
  const project = new NewProject();
  const globs = { include: options.include ?? [], exclude: options.exclude ?? [] };
  if (isAddress(source)) {
    await importAddress(project, parseAddress(source), globs, options);
  } else if (statSync(source, { throwIfNoEntry: false })?.isDirectory()) {
    await importFolder(project, source, options);
  } else {
    refuseEnvFile(source, hasEnvFileName(source));
    const bytes = readBytes(source, SIZE_LIMITS.description);
    if (isZip(bytes) || /\.zip$/i.test(source)) await importZip(project, source, bytes, options);
    else await importDocument(project, toDocument(source, bytes), globs, options);
  }

  const texts = project.files.filter(({ path }) => !project.skillFiles.has(path)).flatMap(toFilledText);
  for (const [, token = ""] of texts.join("\n").matchAll(/\$\{\{'\$'\}\}(\{\{ *\w+ *\}\})/g))
    project.notes.add(
      `These are text, and are never filled. To make one a placeholder, write $ for the ${ESCAPED_DOLLAR} before it`,
      `$${token}`,
    );
  const hasOptions = Object.keys(project.options).length > 0;
  const config = {
    emit: ["typespec-copilot"],
    options: hasOptions ? { "typespec-copilot": project.options } : undefined,
    linter: { extends: ["typespec-copilot/recommended"] },
  };
  project.add("tspconfig.yaml", loadYaml().stringify(config));
  return {
    files: project.files,
    notes: project.notes.list(),
    minorNotes: project.notes.listMinor(),
    written: project.written,
    placeholders: unique([...texts.flatMap(placeholdersIn), ...project.impliedPlaceholders]).sort(),
  };
}

/** A file's text, if a compile fills it. It fills no tool list, icon or knowledge file. */
function toFilledText({ path, content }: FileToWrite): string[] {
  if (typeof content === "string") return path.startsWith("tools/") ? [] : [content];
  const text = /\.(json|ya?ml)$/i.test(path) ? new TextDecoder().decode(content) : "";
  return text.includes('"inputSchema"') ? [] : [text];
}

/** A flag that has no effect would leave the user thinking that it had. */
function allowFlags(options: ImportOptions, kind: string, allowed: readonly Flag[]): void {
  for (const [option, [flag, purpose]] of Object.entries(FLAGS)) {
    const isGiven = Object.keys(Reflect.get(options, option) ?? {}).length > 0;
    if (isGiven && !allowed.some((each) => each === option)) {
      throw new CommandError(`${flag} is for ${purpose}, and the source is ${kind}.`);
    }
  }
}

function toDocument(path: string, bytes: Uint8Array): Document {
  return new Document(openFolder(dirname(path), basename(path)), basename(path), decodeText(path, bytes), {
    listKey: "tools",
  });
}

async function importFolder(project: NewProject, folder: string, options: ImportOptions): Promise<void> {
  allowFlags(options, "an app package", []);
  const tree = openFolder(folder);
  const manifest = MANIFEST_PATHS.find((path) => tree.has(path));
  if (!manifest)
    throw refuseFile(
      folder,
      "This folder is no app package: it has no manifest.json, and no appPackage/manifest.json.",
    );
  await importPackage(project, tree, manifest);
}

async function importZip(
  project: NewProject,
  zip: string,
  bytes: Buffer,
  options: ImportOptions,
): Promise<void> {
  allowFlags(options, "an app package", []);
  const { tree, paths } = openZip(zip, bytes);
  // Zipping a folder puts its name in front of every entry.
  const folders = new Set(["", ...paths.map((path) => path.split("/")[0] ?? "")]);
  const manifest = [...folders]
    .flatMap((folder) => MANIFEST_PATHS.map((path) => posix.join(folder, path)))
    .find((path) => tree.has(path));
  if (!manifest) throw refuseFile(zip, "This zip is no app package: it has no manifest.json.");
  const read = new Set<string>();
  await importPackage(
    project,
    { ...tree, read: (path, limit) => (read.add(path), tree.read(path, limit)) },
    manifest,
  );
  for (const path of paths.filter((each) => !read.has(each)))
    project.notes.add("A file that nothing in the package names is left out", path);
}

async function importAddress(
  project: NewProject,
  url: URL,
  globs: Globs,
  options: ImportOptions,
): Promise<void> {
  const { notes } = project;
  const found = await openAddress(url, options, notes);
  if ("document" in found) return importDescription(project, found, globs, options);
  allowFlags(options, "an MCP server", ["include", "exclude", ...FOR_ADDRESS]);
  if (Object.keys(options.headers ?? {}).length > 0)
    notes.add(
      "Copilot does not send your headers, and calls the server without signing in. If it needs a sign-in, add @@useAuth for the server's namespace to main.tsp, with DynamicClientAuth or an OAuth2Auth.",
    );
  project.written = await writeGenerated(project, planServer(found, globs, notes), options.earlier);
}

async function importDescription(
  project: NewProject,
  { document, fetchReferences }: DescriptionSource,
  globs: Globs,
  options: ImportOptions,
): Promise<void> {
  const { notes } = project;
  allowFlags(options, "an OpenAPI description", [...FOR_DESCRIPTION, ...FOR_ADDRESS]);
  // An overlay is the user's own, so its placeholders are meant.
  escapeForeign(document.root);
  for (const path of options.overlay ?? [])
    applyOverlay(document.root, toDocument(path, readBytes(path, SIZE_LIMITS.packed)), notes);
  await fetchReferences?.();
  const catalog =
    options.permissionCatalog === undefined ? undefined : addCatalog(project, options.permissionCatalog);
  const choices = { ...globs, auth: options.auth, catalog, title: options.earlier?.title };
  project.written = await writeGenerated(project, planOpenApi(document, choices, notes), options.earlier);
}

/** The project gets a copy, so that it compiles on any machine. */
function addCatalog(project: NewProject, path: string): PermissionDocument {
  const file = readText(path, SIZE_LIMITS.description);
  const catalog = parseCatalog(file);
  project.add(CATALOG_PATH, file.text);
  project.options["permission-catalogs"] = CATALOG_PATH;
  return catalog;
}

async function importDocument(
  project: NewProject,
  document: Document,
  globs: Globs,
  options: ImportOptions,
): Promise<void> {
  const { root, file } = document;
  const { notes } = project;
  if (isDescription(root)) {
    allowFlags(options, "a file", [...FOR_DESCRIPTION, "provisioning"]);
    await importDescription(project, { document }, globs, options);
  } else if (root.manifestVersion !== undefined) {
    allowFlags(options, "an app package", []);
    await importPackage(project, document.tree, document.path);
  } else if (isPermissionsDocument(root)) {
    allowFlags(options, "a permissions.json", ["provisioning"]);
    const provisioning =
      options.provisioning === undefined
        ? undefined
        : readText(options.provisioning, SIZE_LIMITS.description);
    const imported = await importPermissions(file, provisioning);
    for (const { path, content } of imported.files) project.add(path, content);
    for (const note of imported.notes) notes.add(note);
    Object.assign(project.options, imported.options);
  } else if (toolListIn(root)) {
    allowFlags(options, "a tool list", ["include", "exclude"]);
    project.written = await writeGenerated(project, planToolList(document, globs, notes), options.earlier);
  } else {
    const isPart = root.instructions !== undefined || root.schema_version !== undefined;
    throw refuseFile(
      file.path,
      isPart
        ? "This is one part of an app package. Import the folder that has its manifest.json."
        : 'This is no OpenAPI description (no "openapi" or "swagger"), app manifest, MCP tool list (no "tools") or permissions.json.',
    );
  }
}
