// What an import remembers under `sources` in typespec-copilot.yaml.
import { words } from "../../../model/text.js";
import { asObject, asString, isJsonObject, type JsonObject } from "../../../platform/json.js";
import { loadYaml } from "../../../platform/yaml.js";
import { InputError } from "../../../source/input-error.js";
import { findPlace } from "../../../source/place.js";
import { didYouMean } from "../../../source/suggest.js";
import { isAddress } from "../../network/http.js";
import { SETTINGS_FORMAT, type Settings } from "../../project/settings.js";
import type { SourceKind } from "../remote.js";
import { identifier } from "../tsp-text.js";

/** The source and the flags. Paths are from the project's root. */
export interface SourceEntry {
  source: string;
  /** The parameters of its query that may be keys, and are not in `source`. */
  omits?: string[];
  include?: string[];
  exclude?: string[];
  overlay?: string[];
  auth?: string;
  as?: SourceKind;
  permissionCatalog?: string;
  /** Absent until the first import or sync. */
  written?: Written;
}

/** What the last import or sync made of it. */
export interface Written {
  /** The source's title at the first import, from which names stay made. */
  title: string;
  actions: ActionRecord[];
  /** The fingerprint of each generated file. */
  files: Record<string, string>;
}

export interface ActionRecord {
  id: string;
  namespace: string;
  path: string;
  server: string;
  /** How each security scheme signs in, by its name. */
  schemes?: Record<string, string>;
  operations: Record<string, OperationRecord>;
}

export interface OperationRecord {
  /** Such as `GET /loans/{id}`. */
  call: string;
  auth?: string;
  scopes?: string[];
}

const KEYS = words("source omits include exclude overlay auth as permission-catalog written");
const HEADING = " typespec-copilot sync keeps this part. Leave it as it is.";

export function readSources({ file, sources }: Settings): SourceEntry[] {
  if (!file || sources === undefined) return [];
  const refuse = (holder: object, key: string | number, reason: string): never => {
    throw new InputError(file, findPlace(holder, key)?.offset ?? 0, reason);
  };
  const text = (holder: JsonObject, key: string): string =>
    asString(holder[key]) ?? refuse(holder, key, `"${key}" must be a text.`);
  const optional = <T>(
    holder: JsonObject,
    key: string,
    read: (holder: JsonObject, key: string) => T,
  ): T | undefined => (holder[key] == null ? undefined : read(holder, key));
  const texts = (holder: JsonObject, key: string): string[] =>
    [holder[key]]
      .flat()
      .map((item) => asString(item) ?? refuse(holder, key, `"${key}" must be a list of texts.`));
  const location = (holder: JsonObject, key: string, value = text(holder, key)): string =>
    value.trim() !== "" && !/\p{Cc}/u.test(value) && (!isAddress(value) || URL.canParse(value))
      ? value
      : refuse(holder, key, `"${key}" must name a file${key === "source" ? " or a valid URL" : ""}.`);
  const object = (holder: JsonObject, key: string): JsonObject =>
    asObject(holder[key]) ??
    refuse(holder, key, `"${key}" is missing or damaged. Restore this file from version control.`);
  const table = <T>(
    holder: JsonObject,
    key: string,
    read: (holder: JsonObject, key: string) => T,
  ): Record<string, T> => {
    const members = object(holder, key);
    return Object.fromEntries(Object.keys(members).map((name) => [name, read(members, name)]));
  };
  const pathIn = (holder: object, key: string, path: string): string =>
    isGeneratedPath(path) ? path : refuse(holder, key, `"${path}" is no path that an import writes.`);

  const readOperation = (holder: JsonObject, key: string): OperationRecord => {
    const operation = object(holder, key);
    return {
      call: text(operation, "call"),
      auth: optional(operation, "auth", text),
      scopes: optional(operation, "scopes", texts),
    };
  };
  const readAction = (holder: JsonObject, namespace: string): ActionRecord => {
    const action = object(holder, namespace);
    if (identifier(namespace) !== namespace)
      refuse(holder, namespace, `"${namespace}" cannot be the name of a namespace.`);
    return {
      id: text(action, "id"),
      namespace,
      path: pathIn(action, "path", text(action, "path")),
      server: text(action, "server"),
      schemes: optional(action, "schemes", (each, key) => table(each, key, text)),
      operations: table(action, "operations", readOperation),
    };
  };
  const readWritten = (entry: JsonObject, key: string): Written => {
    const written = object(entry, key);
    return {
      title: text(written, "title"),
      actions: Object.values(table(written, "actions", readAction)),
      files: table(written, "files", (files, path) => text(files, pathIn(files, path, path))),
    };
  };

  const list =
    Array.isArray(sources) && sources.every(isJsonObject)
      ? sources
      : refuse([sources].flat(), 0, 'Under "sources", write a list whose entries each have a "source".');
  return list.map((entry) => {
    const unknown = Object.keys(entry).find((key) => !KEYS.includes(key));
    if (unknown !== undefined)
      refuse(entry, unknown, `A source has no "${unknown}".${didYouMean(unknown, KEYS)}`);
    return {
      source: location(entry, "source"),
      omits: optional(entry, "omits", texts),
      include: optional(entry, "include", texts),
      exclude: optional(entry, "exclude", texts),
      overlay: optional(entry, "overlay", texts)?.map((path) => location(entry, "overlay", path)),
      auth: optional(entry, "auth", text),
      as: optional(
        entry,
        "as",
        () =>
          (["openapi", "mcp"] as const).find((kind) => kind === entry.as) ??
          refuse(entry, "as", '"as" is openapi or mcp.'),
      ),
      permissionCatalog: optional(entry, "permission-catalog", location),
      written: optional(entry, "written", readWritten),
    };
  });
}

/** The text of the settings with these sources. All else in `text`, comments too, stays. */
export function writeSources(text: string | undefined, entries: readonly SourceEntry[]): string {
  const { parseDocument, isMap, isScalar, isSeq, visit } = loadYaml();
  const document = parseDocument(text ?? `format: ${SETTINGS_FORMAT}`);
  const create = (value: unknown): unknown => document.createNode(value, { aliasDuplicateObjects: false });
  if (!isSeq(document.get("sources"))) document.set("sources", create([]));
  for (const [index, { permissionCatalog, written, ...flags }] of entries.entries()) {
    const at = ["sources", index];
    if (!document.hasIn(at))
      document.setIn(at, create({ ...flags, "permission-catalog": permissionCatalog }));
    document.setIn([...at, "source"], flags.source);
    if (flags.omits) document.setIn([...at, "omits"], create(flags.omits));
    else document.deleteIn([...at, "omits"]);
    const actions = written?.actions.map(({ namespace, ...action }) => [namespace, action]) ?? [];
    const node = document.createNode(
      { ...written, actions: Object.fromEntries(actions) },
      { aliasDuplicateObjects: false },
    );
    // One line for each operation.
    visit(node, { Map: (_, map) => void (map.flow = isScalar(map.get("call", true))) });
    if (isMap(node)) node.commentBefore = HEADING;
    document.setIn([...at, "written"], node);
  }
  return document.toString({ lineWidth: 0 });
}

export function isGeneratedPath(path: string): boolean {
  return /^(actions\/[\w.-]+\.tsp|(tools|cards)\/[\w.-]+\.json)$/.test(path);
}
