// An API-based message extension that the project's own manifest has, read as `check` reads one.
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import type { App, MessageExtension } from "../../model/types.js";
import { readApiExtension } from "../../package/extension.js";
import { Document } from "../../package/files/document.js";
import type { DocumentReader } from "../../package/files/reader.js";
import { openFolder } from "../../package/files/tree.js";
import type { JsonObject } from "../../platform/json.js";
import { InputError } from "../../source/input-error.js";
import { placeOf } from "../../source/place.js";
import type { Reader } from "../reader.js";
import { anchoredPlacesIn, anchorOf } from "../report.js";

/** Its files have been found and filled by now, and what was wrong with that has been reported. */
export function readCarriedExtension(
  { files, report }: Reader,
  app: App,
  entry: JsonObject,
): MessageExtension | undefined {
  const tree = openFolder(files.appPackage);
  const reader: DocumentReader = {
    documents: [],
    operations: [],
    isIncomplete: false,
    report: (key, ...finding) => {
      // A reference to another file has drawn `file-not-packed`.
      if (key !== "remote-reference") report(key, ...finding);
    },
    find: (_, holder, key) => {
      const path = holder?.[key];
      return holder && typeof path === "string" ? { path, at: placeOf(holder, key) } : undefined;
    },
    document: (found) => {
      const packed = app.files.find(({ path }) => path === found?.path);
      if (!found || !packed?.source) return undefined;
      const file = { path: packed.source, text: Buffer.from(packed.bytes).toString() };
      const locate = anchoredPlacesIn(file, { ...anchorOf(found.at), wording: "json" });
      try {
        return new Document(tree, found.path, file, { locate });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void report("invalid-file", locate(error.offset ?? 0, 1), { reason: error.reason });
      }
    },
  };
  return readApiExtension(reader, { root: app.manifest, path: APP_MANIFEST_FILE }, entry);
}
