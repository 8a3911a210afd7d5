// Which TypeSpec packages a switched project names, and in which versions.
import semver from "semver";
import { HELD_BACK, PEERS, TYPESPEC_RANGE } from "../project/package-file.js";
import type { Draft } from "./draft.js";
import type { Locked } from "./locked.js";
import { readOwnFiles } from "./own-files.js";
import { findRange, PACKAGE_FILE, setDependency } from "./package-json.js";

const STABLE = [...PEERS, "@typespec/json-schema"];
/** These are released along with the others: 0.70 with 1.0, and so on. */
const PREVIEWS = ["rest", "versioning", "xml", "streams", "sse", "events", "protobuf"].map(
  (name) => `@typespec/${name}`,
);

function rangeBeside(compiler: string, name: string): string | undefined {
  const version = semver.validRange(compiler) && semver.minVersion(compiler);
  if (STABLE.includes(name)) return compiler;
  return version ? `~0.${70 + version.minor}.0` : undefined;
}

/** Versions that work stay. If one does not, all move to one line, since TypeSpec's packages must match. */
export function chooseTypeSpec(draft: Draft, { versionOf }: Locked, node: string): void {
  // TypeSpec needs Node 22 from 1.12 on.
  const usable = semver.major(node) >= 22 ? ">=1.0.0" : ">=1.0.0 <1.12.0-0";
  const compiler = findRange(draft, "@typespec/compiler") ?? "*";
  const works = (name: string): boolean => {
    const [written = compiler, version] = [findRange(draft, name), versionOf(name)];
    const range = semver.validRange(written === "latest" ? "*" : written);
    // A path, an address or a workspace's catalog is the author's own choice.
    if (range === null) return true;
    if (version !== undefined && semver.satisfies(version, range)) return semver.satisfies(version, usable);
    // An install takes the newest in the range.
    return (
      semver.intersects(range, usable) && (!usable.includes("<") || !semver.intersects(range, ">=1.12.0"))
    );
  };

  const isKept = PEERS.every(works);
  // Microsoft's library brings along some that a source may import.
  const source = readOwnFiles(draft.root, /\.tsp$/);
  const isImported = (name: string): boolean =>
    source.some(({ text }) => new RegExp(`^\\s*import\\s*"${name}"`, "m").test(text));
  const rangeFor = (name: string): string | undefined => {
    const [written, version] = [findRange(draft, name), versionOf(name)];
    if (written === undefined && !PEERS.includes(name) && !isImported(name)) return undefined;
    if (!isKept) return rangeBeside(TYPESPEC_RANGE, name);
    const range = written ?? version ?? rangeBeside(compiler, name);
    const isAt100 = range === "1.0.0" || (version === "1.0.0" && semver.satisfies("1.0.0", range ?? "*"));
    // Microsoft's templates name 1.0.0 of this one, which not every registry still has.
    return name === "@typespec/http" && isAt100 ? "1.0.1" : range;
  };
  const change = (name: string, range: string | undefined): string[] => {
    if (range === undefined || range === findRange(draft, name) || !semver.validRange(range)) return [];
    setDependency(draft, name, range);
    return [`${name} ${range}`];
  };
  const changed = [...STABLE, ...PREVIEWS].flatMap((name) => change(name, rangeFor(name)));

  const emitter = semver.validRange(findRange(draft, "@typespec/openapi3"));
  const isLocked = isKept && versionOf(HELD_BACK.name) === HELD_BACK.version;
  if (emitter && semver.subset(emitter, HELD_BACK.beside) && !isLocked)
    changed.push(...change(HELD_BACK.name, HELD_BACK.version));
  if (changed.length > 0)
    draft.done.push(`${PACKAGE_FILE} has TypeSpec in versions that work here: ${changed.join(", ")}.`);
}
