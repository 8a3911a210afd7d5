// The package that is running.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ownFile } from "../../source/own-files.js";

export const PACKAGE_ROOT = resolve(fileURLToPath(ownFile("")));

export const OWN_PACKAGE: { name: string; version: string; files: string[] } = createRequire(import.meta.url)(
  join(PACKAGE_ROOT, "package.json"),
);

/** What a build, or using a sample in place, leaves in a checkout. */
const BY_PRODUCT =
  /(^|\/)(node_modules|tsp-output|appPackage\/build|package(-lock)?\.json)$|\.(user|DS_Store|tsbuildinfo)$/;

/** The files within one of its folders, by their paths from `folder`. */
export function listOwnFiles(folder: string, within = "."): string[] {
  return readdirSync(join(PACKAGE_ROOT, folder, within), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(within, entry.name);
    if (BY_PRODUCT.test(path) || OWN_PACKAGE.files.includes(`!${posix.join(folder, path)}`)) return [];
    return entry.isDirectory() ? listOwnFiles(folder, path) : [path];
  });
}
