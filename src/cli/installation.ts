import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the package that is running. */
export const PACKAGE_ROOT = resolve(fileURLToPath(new URL("../../..", import.meta.url)));

export const OWN_PACKAGE: { name: string; version: string } = createRequire(import.meta.url)(
  "../../../package.json",
);
