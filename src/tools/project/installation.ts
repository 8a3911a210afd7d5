// Where the running package came from, so that a new project can depend on the same one.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { ownFile } from "../../source/own-files.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";

/** The folder of the package that is running. */
export const PACKAGE_ROOT = resolve(fileURLToPath(ownFile("")));

export const OWN_PACKAGE: { name: string; version: string } = createRequire(import.meta.url)(
  join(PACKAGE_ROOT, "package.json"),
);

const GIT = /^(git(\+\w+)?|github|gitlab|bitbucket):/;
const WEB = /^https?:/;
/** Such an address must not reach a file that gets committed. A query may be a signature. */
const MAY_HOLD_SECRET = /https?:\/\/[^/]*@|\/\/[^/]*:[^/]*@|\?/;

export interface Source {
  /** `unknown` when the installer kept no record, as npm does for a global install, or its record is of no use. */
  kind: "registry" | "path" | "address" | "unknown";
  /** What a package.json gives as the dependency's version. */
  specifier: string;
}

export function findSource(packageRoot: string = PACKAGE_ROOT): Source {
  const segments = packageRoot.split(sep);
  const start = segments.indexOf("node_modules");
  // A checkout, whether it is run as it is or through a link.
  if (start === -1) return fromPath(packageRoot);

  const owner = segments.slice(0, start).join(sep) + sep;
  const locked = asObject(readRecord(join(owner, "node_modules/.package-lock.json"))?.packages);
  const resolved = asString(asObject(locked?.[segments.slice(start).join("/")])?.resolved);
  const manifest = readRecord(join(owner, "package.json"));
  const name = segments.slice(segments.lastIndexOf("node_modules") + 1).join("/");
  const asked = asString(
    { ...asObject(manifest?.dependencies), ...asObject(manifest?.devDependencies) }[name],
  );

  // The lock is exact, but a registry's address looks there like that of any other tarball.
  if (resolved !== undefined && WEB.test(resolved) && resolved !== asked) return fromRegistry("registry");
  const specifier = resolved ?? asked;
  if (specifier === undefined) return fromRegistry("unknown");
  if (specifier.startsWith("file:")) return fromPath(resolve(owner, specifier.slice("file:".length)));
  if (!GIT.test(specifier) && !WEB.test(specifier)) return fromRegistry("registry");
  return MAY_HOLD_SECRET.test(specifier) ? fromRegistry("unknown") : { kind: "address", specifier };
}

function fromPath(path: string): Source {
  if (!existsSync(path)) return fromRegistry("unknown");
  return { kind: "path", specifier: `file:${path.replaceAll(sep, "/")}` };
}

function fromRegistry(kind: "registry" | "unknown"): Source {
  return { kind, specifier: `^${OWN_PACKAGE.version}` };
}

/** These files are the installer's, so a fault in one is not ours to report. */
function readRecord(path: string): JsonObject | undefined {
  return ifPossible(() => asObject(parseJson(readText(path, SIZE_LIMITS.description))));
}
