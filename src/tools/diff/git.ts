// A copy of a repository as it was at a ref. The work tree and the index are not touched.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { envFolderOf, hasEnvFileName } from "../../source/env-files.js";
import { ifPossible } from "../../source/if-possible.js";
import { listFolder } from "../../source/read-file.js";
import { foldersUpFrom } from "../project/paths.js";
import { CommandError } from "../terminal.js";

export interface Checkout {
  /** What stands for the repository's root. */
  root: string;
  /** What stands for the path that was asked for. */
  path: string;
}

export function checkOut(path: string, ref: string, scratch: string): Checkout {
  const real = realpathSync(path);
  const folder = statSync(real).isDirectory() ? real : dirname(real);
  const git = (cwd: string, failure: string, ...args: string[]): string => {
    // Only the question of what git holds today is for the real index.
    const env = {
      ...process.env,
      GIT_NO_LAZY_FETCH: "1",
      ...(args[0] === "ls-files" ? {} : { GIT_INDEX_FILE: join(scratch, "index") }),
    };
    const settings = [
      "-c",
      "core.splitIndex=false",
      "-c",
      "core.sparseCheckout=false",
      "-c",
      "core.fsmonitor=false",
    ];
    const { status, stdout, stderr, error } = spawnSync("git", [...settings, ...args], {
      cwd,
      env,
      encoding: "utf8",
    });
    if (error)
      throw new CommandError(
        "--against needs git, which could not be run. Install it, or name two packages.",
      );
    if (status !== 0) throw new CommandError(`${failure} ${stderr.trim().split("\n")[0]}`.trim());
    return stdout.replace(/\r?\n$/, "");
  };
  const top = realpathSync(
    git(folder, `${path} is in no git repository that can be read.`, "rev-parse", "--show-toplevel"),
  );
  const unknown = `The repository has no commit "${ref}". A shallow clone, as in CI, must fetch it first.`;
  const commit = git(top, unknown, "rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  const root = join(scratch, "repository");
  mkdirSync(root);
  git(top, `${ref} could not be read.`, "read-tree", commit);
  git(top, `${ref} could not be read.`, "checkout-index", "--all", `--prefix=${root.replaceAll(sep, "/")}/`);

  const copyOf = (each: string): string => join(root, relative(top, each));
  if (!existsSync(copyOf(real)))
    throw new CommandError(`${path} is not in ${ref}, so there is nothing to compare it with.`);
  const isInRepository = (each: string): boolean => foldersUpFrom(each).includes(top);

  /** The copy is compiled with what is installed today, less the repository's own packages, which have a past too. */
  const linkPackages = (from: string): void => {
    for (const holder of foldersUpFrom(from)) {
      const installed = join(holder, "node_modules");
      const linked = join(isInRepository(holder) ? copyOf(holder) : scratch, "node_modules");
      for (const name of packagesIn(installed)) {
        const [source, link] = [ifPossible(() => realpathSync(join(installed, name))), join(linked, name)];
        if (source === undefined || existsSync(link)) continue;
        const isOwn =
          isInRepository(source) &&
          existsSync(join(copyOf(source), "package.json")) &&
          !existsSync(join(source, "dist/src/preview/index.js"));
        mkdirSync(dirname(link), { recursive: true });
        symlinkSync(isOwn ? copyOf(source) : source, link, "junction");
        if (isOwn) linkPackages(source);
      }
    }
  };
  linkPackages(folder);

  // An env file that git does not hold is taken as it is today.
  for (const holder of foldersUpFrom(folder).filter(isInRepository)) {
    const envFolder = envFolderOf(holder);
    if (!isInRepository(envFolder) || listFolder(envFolder).length === 0) continue;
    const untracked = git(
      envFolder,
      `${envFolder} could not be listed.`,
      "ls-files",
      "--others",
      "-z",
      "--",
      ".env*",
    );
    for (const name of untracked.split("\0").filter(hasEnvFileName)) {
      const [file, copy] = [join(envFolder, name), copyOf(join(envFolder, name))];
      if (existsSync(copy) || !statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(file, copy);
    }
  }
  return { root, path: copyOf(real) };
}

function packagesIn(folder: string): string[] {
  return listFolder(folder).flatMap((name) =>
    name.startsWith("@")
      ? listFolder(join(folder, name)).map((each) => `${name}/${each}`)
      : name.startsWith(".")
        ? []
        : name,
  );
}
