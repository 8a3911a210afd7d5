import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { PermissionsFormatError, type Notice } from "../../permissions/members.js";
import { readDocument, type PermissionDocument } from "../../permissions/read.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { parseJson } from "../../source/parse-json.js";

const require = createRequire(import.meta.url);

/** Throws an `InputError` with the file and the line of whatever is in neither format. */
export function parseCatalog(file: TextFile, provisioning?: TextFile, notice?: Notice): PermissionDocument {
  try {
    return readDocument(parseJson(file), provisioning && parseJson(provisioning), notice);
  } catch (error) {
    if (!(error instanceof PermissionsFormatError)) throw error;
    const faulty = error.file === "provisioning" && provisioning ? provisioning : file;
    throw new InputError(faulty, offsetOf(faulty, error.path), error.reason);
  }
}

/** Places cost too much to keep for megabytes of JSON, so only a fault's is worked out. */
function offsetOf({ text }: TextFile, path: readonly (string | number)[]): number {
  const jsonc: typeof Jsonc = require("jsonc-parser");
  const root = jsonc.parseTree(text, [], { allowTrailingComma: true });
  const node = root && jsonc.findNodeAtLocation(root, [...path]);
  return (node?.parent?.type === "property" ? node.parent : node)?.offset ?? 0;
}
