// A TypeSpec project is compiled aside and read as its files, with what only its source can tell.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import type { OpenPackage } from "../../package/open.js";
import { openOutput } from "../project/built.js";
import type { Entry } from "../project/entry.js";
import { unreadable } from "../project/problems.js";
import { keyOf } from "./declarations.js";
import type * as Describe from "./describe.js";
import type { Callable, OpenServer } from "./callables.js";

type Owned = (Callable | OpenServer)[];

/** `list` reads a package, filled from an environment. */
export async function readSource(
  path: string,
  entry: Entry,
  env: string | undefined,
  list: (source: OpenPackage, env: string | undefined) => Owned,
): Promise<Owned> {
  const outputDir = mkdtempSync(join(tmpdir(), "typespec-copilot-"));
  try {
    const { declarations, dynamicClients } = await compileInto(outputDir, path, entry, env);
    return openOutput(outputDir).flatMap((source) => {
      const folder = relative(outputDir, source.tree.describe("."));
      const asWritten = list(source, undefined);
      const filled = env === undefined ? asWritten : list({ ...source, root: entry.root }, env);
      return filled.map((each, index) => {
        const written = asWritten[index] ?? each;
        const registersClients =
          written.registersClients || each.registersClients || dynamicClients.includes(written.server ?? "");
        const own = "target" in written ? declarations.get(keyOf(folder, written.target)) : undefined;
        return { ...each, registersClients, ...(own && { declarations: own }) };
      });
    });
  } finally {
    rmSync(outputDir, { recursive: true, force: true });
  }
}

async function compileInto(
  outputDir: string,
  path: string,
  entry: Entry,
  env: string | undefined,
): Promise<Describe.SourceFacts> {
  const { compileQuietly } = await import("../project/compile.js");
  let facts: Describe.SourceFacts | undefined;
  // A compile that fills wants every id and https, and a call needs neither. So the files are filled afterwards.
  const options = {
    env: env === undefined ? env : null,
    outputDir,
    base: process.cwd(),
    isDisabled: () => true,
  };
  const { problems } = await compileQuietly(entry, options, async (program, library) => {
    if (program.hasError()) return;
    const { describeSource }: Partial<typeof Describe> = await program.host
      .getJsImport(join(dirname(library), "tools/verify/describe.js"))
      .catch(() => ({}));
    if (!describeSource)
      throw new Error("The project's typespec-copilot is older than verify. Update it, or verify its zip.");
    facts = await describeSource(program);
  });
  if (problems.length > 0 || !facts) throw unreadable(path, problems, "called");
  return facts;
}
