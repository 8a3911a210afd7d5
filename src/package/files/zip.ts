import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { unzipSync, type UnzipFileInfo, type Unzipped } from "fflate";
import { unique } from "../../permissions/collections.js";
import { hasEnvFileName } from "../../source/env-files.js";
import { InputError } from "../../source/input-error.js";
import { formatSize } from "../../source/limits.js";
import { refuseEnvFile, refuseFile, type SourceTree } from "./tree.js";

/** An app package has at most 10 MB, and few files. */
const ZIP_LIMITS = { packed: 16 * 2 ** 20, unpacked: 64 * 2 ** 20, entries: 2000 } as const;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

/** Unpacks into memory. `paths` are those of its files, and `written` the same as the zip spells them. */
export function openZip(
  zip: string,
  bytes: Buffer,
): { tree: SourceTree; paths: string[]; written: string[] } {
  const describe = (path: string): string => `${zip}/${path}`;
  if (bytes.length > ZIP_LIMITS.packed) {
    const sizes = `${formatSize(bytes.length)}; the limit is ${formatSize(ZIP_LIMITS.packed)}`;
    throw refuseFile(zip, `The zip has ${sizes}.`);
  }
  const entries = unpack(zip, bytes);
  const files = new Map(Object.entries(entries).map(([name, data]) => [toPath(name), data]));
  const read = (path: string, limit: number): Uint8Array => {
    refuseEnvFile(describe(path), hasEnvFileName(path));
    const data = files.get(path) ?? new Uint8Array();
    if (data.length > limit) {
      const sizes = `${formatSize(data.length)}; the limit for its kind is ${formatSize(limit)}`;
      throw refuseFile(describe(path), `The file has ${sizes}.`);
    }
    // fflate neither checks nor shows an entry's CRC-32. The archive must hold it, and gzip's trailer gives it.
    if (!bytes.includes(gzipSync(data, { level: 0 }).subarray(-8, -4))) {
      throw refuseFile(describe(path), "This entry is damaged or encrypted: its checksum does not match.");
    }
    return data;
  };
  const paths = [...files.keys()];
  const list = (folder: string): string[] =>
    folder === "."
      ? paths
      : paths.flatMap((path) => (path.startsWith(`${folder}/`) ? [path.slice(folder.length + 1)] : []));
  const names = (folder: string): string[] => unique(list(folder).map((path) => path.replace(/\/.*/s, "")));
  return {
    tree: { describe, has: (path) => files.has(path), list, names, read },
    paths,
    written: Object.keys(entries),
  };
}

/** Windows PowerShell writes backslashes. */
function toPath(name: string): string {
  return posix.normalize(name.replaceAll("\\", "/"));
}

function unpack(zip: string, bytes: Uint8Array): Unzipped {
  const seen = new Set<string>();
  let total = 0;
  // No entry grows past the size that it declares, so the declared sizes bound the memory.
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    const path = toPath(name);
    if (/^\/|^[a-z]:|(^|[\\/])\.\.([\\/]|$)/i.test(name) || path.startsWith("/")) {
      throw refuseFile(zip, `The entry ${JSON.stringify(name)} leaves the package's folder.`);
    }
    if (path.endsWith("/") || path.startsWith("__MACOSX/")) return false;
    if (seen.has(path)) throw refuseFile(zip, `The entry ${JSON.stringify(name)} is in the zip twice.`);
    if (seen.add(path).size > ZIP_LIMITS.entries) {
      throw refuseFile(zip, `The zip has more than the limit of ${ZIP_LIMITS.entries} files.`);
    }
    if ((total += Math.max(size, originalSize)) > ZIP_LIMITS.unpacked) {
      throw refuseFile(zip, `The zip unpacks to more than the limit of ${formatSize(ZIP_LIMITS.unpacked)}.`);
    }
    return true;
  };
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw refuseFile(zip, `This zip is damaged, cut off or encrypted (${error.message}).`);
  }
}
