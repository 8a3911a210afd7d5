// A worker's entry point: compiles a project aside. A new thread loads what an install has changed since the last.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import type { CompilerHost } from "@typespec/compiler";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import type { Problem } from "../problem.js";
import { compileQuietly } from "../project/compile.js";
import { findEntry } from "../project/entry.js";
import { PACKAGE_ROOT } from "../project/installation.js";
import { findInstalled } from "../project/paths.js";
import { inOrder } from "../project/problems.js";
import type { Build } from "./compile-steps.js";
import type * as Describe from "./describe.js";

export interface TrialRequest {
  root: string;
  build: Build;
  /** Whether the project has this release under Microsoft's name. If not, the running copy stands in. */
  isInstalled: boolean;
}

export interface Trial {
  facts?: Describe.Facts;
  errors: Problem[];
}

async function runTrial({ root, build, isInstalled }: TrialRequest): Promise<Trial> {
  let facts: Describe.Facts | undefined;
  const config = join(root, build.config);
  const { problems } = await compileQuietly(
    { file: findEntry(join(root, build.entry)).file, root },
    {
      configPath: existsSync(config) ? config : undefined,
      appManifest: build.manifest,
      standIn: isInstalled ? undefined : (host) => withOwnPackages(host, root),
      isDisabled: () => true,
    },
    async (program, library) => {
      const errors = program.diagnostics.filter(({ severity }) => severity === "error");
      if (errors.some(({ code }) => !code.startsWith(`${LIBRARY_NAME}/`))) return;
      const path = join(dirname(library), "tools/switch/describe.js");
      const { describeSwitch }: Partial<typeof Describe> = await program.host.getJsImport(path);
      facts = await describeSwitch?.(program);
    },
  );
  return { facts, errors: inOrder(problems) };
}

/** The compiler finds this package and its TypeSpec in the project, whatever is installed there. */
function withOwnPackages(host: CompilerHost, root: string): CompilerHost {
  const modules = `${root.replaceAll("\\", "/")}/node_modules`;
  const folderOf = (name: string): string | undefined => {
    if (name === MICROSOFT_NAME) return PACKAGE_ROOT;
    return name.startsWith("@typespec/") ? findInstalled(PACKAGE_ROOT, name) : undefined;
  };
  const redirect = (path: string): string => {
    if (path === modules) return PACKAGE_ROOT;
    const within = path.startsWith(`${modules}/`) ? path.slice(modules.length + 1) : "";
    const [, name = "", rest = ""] = /^(@[^/]+\/[^/]+)(.*)/.exec(within) ?? [];
    const folder = folderOf(name);
    return folder === undefined ? path : folder + rest;
  };
  return {
    ...host,
    stat: (path) => host.stat(redirect(path)),
    readFile: (path) => host.readFile(redirect(path)),
    realpath: (path) => host.realpath(redirect(path)),
  };
}

parentPort?.postMessage(await runTrial(workerData));
