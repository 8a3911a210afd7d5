import { existsSync } from "node:fs";
import { toPlace, type Written } from "../../decorators/places.js";
import type { Report } from "../../diagnostics/report.js";
import { envFileOf, mergeValues, type EnvValues } from "../../package/env-values.js";
import { Placeholders, type PlaceholderSource } from "../../package/placeholders.js";
import type { Place } from "../../source/place.js";
import { isWithin } from "../../source/read-file.js";
import { anchorOf, projectPath } from "../report.js";
import { createDocUnescaper } from "./doc-escapes.js";
import { ProjectFiles, type FoundFile } from "./files.js";

/** The placeholders of a TypeSpec project, which the `env` option fills. */
export class Env extends Placeholders {
  constructor(name: string | undefined, files: ProjectFiles, report: Report, anchor: Place | undefined) {
    const path = name === undefined ? "" : envFileOf(files.root, name);
    const source: PlaceholderSource = {
      environment: name !== undefined && anchor ? readValues(files, name, path, anchor) : undefined,
      file: projectPath(files.program, path),
      envFiles: files.envFiles,
      prepare: createDocUnescaper(files.program),
      include: (included, at) => files.readNamed(included, at, "included file"),
    };
    super(source, report);
  }

  text(text: string, at: Written): string {
    return this.expand(text, () => toPlace(at));
  }
}

function readValues(files: ProjectFiles, name: string, path: string, anchor: Place): EnvValues | undefined {
  const found = findEnvFiles(files, path, anchor);
  const parsed = found.flatMap((file) => {
    const entries = files.readEnv(file);
    return entries ? { path: file.path, entries } : [];
  });
  return found.length > 0 && parsed.length === found.length
    ? mergeValues(files.root, name, parsed)
    : undefined;
}

function findEnvFiles(files: ProjectFiles, path: string, anchor: Place): FoundFile[] {
  // The Toolkit's folder may lie outside the project, since nothing in it is packed.
  if (!isWithin(files.root, path)) {
    const paths = [path, `${path}.user`];
    for (const each of paths) files.consulted.add(each);
    return paths.flatMap((each) =>
      each === path || existsSync(each) ? { path: each, ...anchorOf(anchor) } : [],
    );
  }
  const reference = projectPath(files.program, path);
  const main = files.find(reference, anchor, "env file", [files.root]);
  const user = files.findOptional(`${reference}.user`, anchor);
  return main ? [main, user ?? []].flat() : [];
}
