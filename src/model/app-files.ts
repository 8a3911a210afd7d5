// The files that the app manifest names, other than the agent and the language files.
import type { App as WrittenApp } from "../decorators/agent.js";
import { asObject, asString, forEachString, type JsonObject } from "../platform/json.js";
import { originOf, placed, placeOf, type Place } from "../source/place.js";
import { readText } from "../source/read-file.js";
import { memberObject } from "./app.js";
import { defaultIcon } from "./default-icons.js";
import { toPackagePath } from "./project-files.js";
import type { Reader } from "./reader.js";
import type { Icon, PackedFile } from "./types.js";

/** Reads the icons, and makes the manifest name them as the package does. */
export function readIcons(
  reader: Reader,
  manifest: JsonObject,
  written: WrittenApp["icons"],
  at: Place,
): Icon[] {
  const { files, report } = reader;
  const icons = memberObject(manifest, "icons");
  const read = (kind: Icon["kind"], path: string, writtenPath: string, namedAt: Place): Icon[] => {
    const file = files.find(writtenPath, namedAt, "icon");
    const bytes = file && files.readBytes(file);
    icons[kind] = path;
    return bytes ? [placed({ kind, path, writtenPath, bytes, source: file.path }, namedAt)] : [];
  };

  return (["color", "outline", "color32x32"] as const).flatMap((kind) => {
    const own = asString(icons[kind]);
    const stated = kind === "color32x32" ? undefined : written?.[kind];
    const statedAt = originOf(written, kind)?.at ?? at;
    if (own !== undefined) {
      if (stated !== undefined && toPackagePath(stated) !== toPackagePath(own))
        report("app-value-ignored", statedAt, { key: kind });
      return read(kind, toPackagePath(own), own, placeOf(icons, kind));
    }
    if (kind === "color32x32") return [];
    const path = `${kind}.png`;
    if (stated !== undefined) return read(kind, path, stated, statedAt);
    const conventional = `appPackage/${path}`;
    if (files.findOptional(conventional, at)) return read(kind, path, conventional, at);
    icons[kind] = path;
    return [placed({ kind, path, writtenPath: path, bytes: defaultIcon(kind) }, at)];
  });
}

const FILE_KEYS = ["apiSpecificationFile", "apiResponseRenderingTemplateFile", "file"];

/** The files of the parts of a project's own manifest that we carry along unread, such as a hand-written extension. */
export function readAppFiles({ files, env }: Reader, manifest: JsonObject): PackedFile[] {
  const { copilotAgents, localizationInfo, ...carried } = manifest;
  const result = new Map<string, PackedFile>();
  forEachString(carried, (reference, holder, key) => {
    const owner = asObject(holder);
    if (!owner || !FILE_KEYS.includes(key)) return;
    const at = placeOf(owner, key);
    const file = files.find(reference, at, "file");
    const text = file && files.read(file, (path) => readText(path).text);
    const path = toPackagePath(reference);
    owner[key] = path;
    if (file && text !== undefined)
      result.set(path, placed({ path, bytes: Buffer.from(env.text(text, at)), source: file.path }, at));
  });
  return [...result.values()];
}
