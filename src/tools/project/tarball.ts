// The running package as a tarball within a project, so that a clone of that project installs anywhere.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Header } from "tar/header";
import { hashOf } from "../../output/paths.js";
import type { FileToWrite } from "../../output/writer.js";
import { listOwnFiles, OWN_PACKAGE, PACKAGE_ROOT } from "./installation.js";

const FOLDER = "vendor";
const BLOCK = 512;
const GZIP_SYSTEM = { offset: 9, unknown: 255 };

export interface Vendored {
  /** What package.json gives as the dependency's version. */
  specifier: string;
  /** Those that the project lacks. */
  files: FileToWrite[];
}

let tarball: Buffer | undefined;

export function vendorInto(root: string): Vendored {
  const content = (tarball ??= pack());
  // A lockfile holds a tarball's hash, so other bytes need another name.
  const path = `${FOLDER}/${OWN_PACKAGE.name}-${OWN_PACKAGE.version}-${hashOf(content).slice(0, 8)}.tgz`;
  // The usual .gitignore of a Node project leaves out every tarball.
  const unignore = { path: `${FOLDER}/.gitignore`, content: `!${OWN_PACKAGE.name}-*.tgz\n` };
  const files = [{ path, content }, unignore].filter((file) => !existsSync(join(root, file.path)));
  return { specifier: `file:${path}`, files };
}

/** `npm pack` would take seconds, and before npm 11 it runs our build, which an installed copy lacks. */
function pack(): Buffer {
  const listed = OWN_PACKAGE.files.filter((entry) => !entry.startsWith("!"));
  const paths = listed.flatMap((entry) =>
    entry.endsWith(".json") ? entry : listOwnFiles(entry).map((path) => `${entry}/${path}`),
  );
  // Nothing in it is to be built, and npm warns of a package that has a script for that.
  const manifest = JSON.stringify(
    { ...OWN_PACKAGE, scripts: undefined, devDependencies: undefined },
    undefined,
    2,
  );
  const entries = ["package.json", "README.md", "LICENSE", ...paths.sort()].flatMap((path) => {
    const content = path === "package.json" ? Buffer.from(manifest) : readFileSync(join(PACKAGE_ROOT, path));
    const header = Buffer.alloc(BLOCK);
    new Header({ path: `package/${path}`, type: "File", mode: 0o644, size: content.length }).encode(header);
    return [header, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK)];
  });
  const packed = gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]));
  // zlib notes the system that it runs on, which would give the same files another name on each.
  packed[GZIP_SYSTEM.offset] = GZIP_SYSTEM.unknown;
  return packed;
}
