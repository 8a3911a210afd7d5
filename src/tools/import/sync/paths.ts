// A source's place as the record has it, and the way back.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { unlessNone } from "../../../platform/json.js";
import { withoutKeys } from "../../network/access.js";
import { isAddress } from "../../network/http.js";
import type { SourceEntry } from "./record.js";

/** An address loses what in its query may be a key. */
export function toRecordedSource(source: string, root: string): Pick<SourceEntry, "source" | "omits"> {
  if (!isAddress(source)) return { source: toRecorded(source, root), omits: undefined };
  const { address, keys } = withoutKeys(source);
  return { source: address, omits: unlessNone(keys) };
}

/** From the project's real folder, since that is where `..` leads from. It keeps the links that it can. */
export function toRecorded(path: string, root: string): string {
  const home = realPathOf(root);
  const plain = relative(resolve(root), resolve(path));
  const isRight = realPathOf(resolve(home, plain)) === realPathOf(path);
  const way = isRight ? plain : relative(home, join(realPathOf(dirname(path)), basename(path)));
  return way.replaceAll(sep, "/");
}

/** To a path from the working directory. */
export function fromRecorded(source: string, root: string): string {
  if (isAddress(source)) return source;
  return relative(".", resolve(realPathOf(root), source.replaceAll("\\", "/"))) || ".";
}

/** Also of what does not exist yet. */
export function realPathOf(path: string): string {
  const full = resolve(path);
  if (existsSync(full)) return realpathSync(full);
  return dirname(full) === full ? full : join(realPathOf(dirname(full)), basename(full));
}
