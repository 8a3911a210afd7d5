import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { EmitContext, Program } from "@typespec/compiler";
import { writeToDisk } from "./disk.js";
import type { OutputFile } from "./emit/file.js";
import type { EmittedPackage } from "./emit/index.js";
import { ZIP_FILE } from "./model/layout.js";
import { BYTE_LIMITS } from "./platform/limits.js";
import { formatSize } from "./source/limits.js";
import { placeOf } from "./source/place.js";
import { analyse } from "./validate.js";

export async function $onEmit({ program, emitterOutputDir }: EmitContext<object>): Promise<void> {
  const { project, reader } = await analyse(program);
  const { report } = reader;
  // With warn-as-error, or after another emitter has failed, the compiler calls us all the same.
  if (program.hasError()) return;
  // The editor loads this module too, and needs neither of these.
  const [{ describeProject }, { emitProject }] = await Promise.all([
    import("./read/action/describe.js"),
    import("./emit/index.js"),
  ]);
  await describeProject(reader, project);
  if (program.hasError()) return;

  const { files, packages } = emitProject(project);
  for (const { source, zip } of packages) {
    if (!zip || zip.length <= BYTE_LIMITS.zip) continue;
    report("package-too-large", placeOf(source), {
      size: formatSize(zip.length),
      limit: formatSize(BYTE_LIMITS.zip),
    });
  }
  // Whichever way it came. The diagnostic has no line, since the compiler would print that.
  for (const { path, content } of files.filter((file) => !file.path.endsWith(ZIP_FILE))) {
    const name = reader.files.envFiles.secretIn(Buffer.from(content));
    if (name !== undefined) report("secret-in-package/output", undefined, { path, name });
  }
  if (program.hasError() || program.compilerOptions.dryRun) return;

  const folder = resolve(project.options.outputDir ?? emitterOutputDir);
  // The folder may hold the author's own manifest, say. Then only the zip has the completed one.
  const toWrite = files.filter(({ path }) => !reader.files.sources.has(join(folder, path)));
  if (existsSync(project.root)) writeToDisk(program, folder, toWrite);
  else await writeToTestHost(program, folder, toWrite);
  if (!project.toolkit && !program.hasError()) for (const each of packages) explainMissingZip(program, each);
}

/** The compiler's test host keeps its files in memory, and holds text only. */
async function writeToTestHost(
  { host }: Program,
  folder: string,
  files: readonly OutputFile[],
): Promise<void> {
  for (const { path, content } of files) {
    if (typeof content !== "string") continue;
    await host.mkdirp(dirname(join(folder, path)));
    await host.writeFile(join(folder, path), content);
  }
}

/** Keeping a placeholder is no mistake, so this is a remark and not a diagnostic. */
function explainMissingZip({ host }: Program, { source, placeholders }: EmittedPackage): void {
  if (placeholders.length === 0) return;
  const zip = [source.folder, ZIP_FILE].filter((part) => part !== "").join("/");
  const names = placeholders.join(", ");
  host.logSink.log({
    level: "trace",
    message: `No ${zip} yet: set ${names} in env/.env.<name>, and name that file with the env option.`,
  });
}
