// The compiler follows only .tsp and .js files and its config, and a library has no way to name more. So this
// leans on two internals of `tsp compile --watch`, and its test fails if either changes:
// - It gives every compile one host, and calls that host's `forceJSReload` before each.
// - After each, it watches the paths that `program.jsSourceFiles.keys()` gives.
// The language server has no such opening: it compiles only when the editor sends it a changed document.
import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { CompilerHost, Program } from "@typespec/compiler";
import { PROJECT_FILE } from "../../platform/toolkit.js";
import { ifPossible } from "../../source/if-possible.js";

const POLL_MILLISECONDS = 200;

const watches = new WeakMap<CompilerHost, Watch>();

/** Under `--watch`, has a change to one of `paths` start a compile. Without them, those of the last one stay. */
export function followInputs(program: Program, paths?: readonly string[]): void {
  const { host } = program;
  if (!isWatchHost(host)) return;
  const watch = watches.get(host) ?? ifPossible(() => new Watch(host, resolve(program.projectRoot)));
  if (!watch) return;
  watches.set(host, watch);
  watch.follow(program, paths);
}

interface WatchHost extends CompilerHost {
  forceJSReload: () => void;
}

function isWatchHost(host: CompilerHost): host is WatchHost {
  return "forceJSReload" in host && typeof host.forceJSReload === "function";
}

/**
 * The compiler's watcher throws on a file that does not exist, and loses one that an editor saves by renaming.
 * So we look at the files ourselves, and give it one file of our own to watch, which we write to on a change.
 */
class Watch {
  readonly #bell: string;
  #inputs: readonly string[] = [];
  #states = new Map<string, string>();
  #isDue = false;
  #compileStart = performance.timeOrigin;

  constructor(
    host: WatchHost,
    private readonly root: string,
  ) {
    const folder = mkdtempSync(join(tmpdir(), "typespec-copilot-watch-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    this.#bell = join(folder, "changed");
    writeFileSync(this.#bell, "");

    const { forceJSReload } = host;
    host.forceJSReload = () => {
      // The compile that starts will see all changes so far.
      this.#compileStart = Date.now();
      this.#refresh();
      this.#isDue = false;
      forceJSReload();
    };
    setInterval(() => {
      // The compiler starts to watch the bell only when its first compile has ended, so ring until one starts.
      this.#isDue ||= this.#refresh();
      if (this.#isDue) ifPossible(() => appendFileSync(this.#bell, "."));
    }, POLL_MILLISECONDS).unref();
  }

  follow({ sourceFiles, jsSourceFiles, compilerOptions }: Program, paths = this.#inputs): void {
    this.#inputs = paths;
    const sources = [...sourceFiles.keys()].filter((path) => !path.includes("/node_modules/"));
    const all = [
      this.root,
      ...paths,
      ...sources,
      ...(compilerOptions.config ? [compilerOptions.config] : []),
    ];
    this.#states = new Map(all.map((path) => [path, this.#states.get(path) ?? this.#firstStateOf(path)]));
    jsSourceFiles.keys = () =>
      [...Map.prototype.keys.call(jsSourceFiles), ...(existsSync(this.#bell) ? [this.#bell] : [])].values();
  }

  /** A file that was saved while the compile ran may have been read before that, so it counts as changed. */
  #firstStateOf(path: string): string {
    const stats = ifPossible(() => statSync(path));
    const isFresh = stats?.isFile() && stats.ctimeMs > this.#compileStart && stats.ctimeMs <= Date.now();
    return isFresh ? "unknown" : stateOf(path, this.root);
  }

  /** Whether anything has changed since the last look. */
  #refresh(): boolean {
    const earlier = this.#states;
    this.#states = new Map([...earlier.keys()].map((path) => [path, stateOf(path, this.root)]));
    return [...earlier].some(([path, state]) => this.#states.get(path) !== state);
  }
}

/** A folder counts by the names in it. The root may get our output, so only the Toolkit's files count there. */
function stateOf(path: string, root: string): string {
  const state = ifPossible(() => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];
    return readdirSync(path).filter((name) =>
      path === root ? PROJECT_FILE.test(name) : !name.startsWith(".typespec-copilot"),
    );
  });
  return state?.join("/") ?? "missing";
}
