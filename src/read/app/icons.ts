// The app's icons.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { App as WrittenApp } from "../../decorators/agent.js";
import type { Icon } from "../../model/types.js";
import { asString, type JsonObject } from "../../platform/json.js";
import { ownFile } from "../../source/own-files.js";
import { originOf, placed, placeOf, type Place } from "../../source/place.js";
import { toPackagePath } from "../project/files.js";
import type { Reader } from "../reader.js";
import { memberObject } from "./manifest.js";

/** Reads the icons, and makes the manifest name them as the package does. */
export function readIcons(
  reader: Reader,
  manifest: JsonObject,
  written: WrittenApp["icons"],
  at: Place,
): Icon[] {
  const { files, report } = reader;
  const icons = memberObject(manifest, "icons");
  const read = (
    kind: Icon["kind"],
    path: string,
    writtenPath: string,
    namedAt: Place,
    folders?: string[],
  ): Icon[] => {
    const file = files.find(writtenPath, namedAt, "icon", folders);
    const bytes = file && files.readBytes(file);
    icons[kind] = path;
    return bytes ? [placed({ kind, path, writtenPath, bytes, source: file.path }, namedAt)] : [];
  };

  return (["color", "outline", "color32x32"] as const).flatMap((kind) => {
    // An author may have edited the manifest that a compile wrote beside these.
    if (icons[kind] === `${kind}.png` && files.isOutput(join(files.appPackage, `${kind}.png`)))
      icons[kind] = undefined;
    const own = asString(icons[kind]);
    const stated = kind === "color32x32" ? undefined : written?.[kind];
    const statedAt = originOf(written, kind)?.at ?? at;
    if (own !== undefined) {
      if (stated !== undefined && toPackagePath(stated) !== toPackagePath(own))
        report("app-value-ignored", statedAt, { key: kind });
      return read(kind, toPackagePath(own), own, placeOf(icons, kind));
    }
    if (kind === "color32x32") return [];
    if (icons[kind] !== undefined)
      report("app-value-replaced", placeOf(icons, kind), { key: `icons.${kind}` });
    const path = `${kind}.png`;
    if (stated !== undefined) return read(kind, path, stated, statedAt);
    const conventional = `appPackage/${path}`;
    if (files.findOptional(conventional, at)) return read(kind, path, conventional, at, [files.root]);
    icons[kind] = path;
    // scripts/draw-icons.js draws these during the build.
    return [
      placed({ kind, path, writtenPath: path, bytes: readFileSync(ownFile(`dist/icons/${path}`)) }, at),
    ];
  });
}
