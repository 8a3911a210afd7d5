import { toPlace, type Written } from "../../decorators/places.js";
import type { Report } from "../../diagnostics/report.js";
import { mergeValues, Placeholders, type PlaceholderSource } from "../../package/placeholders.js";
import type { Place } from "../../source/place.js";
import { createDocUnescaper } from "./doc-escapes.js";
import { ProjectFiles } from "./files.js";

/** The placeholders of a TypeSpec project, which the `env` option fills. */
export class Env extends Placeholders {
  constructor(name: string | undefined, files: ProjectFiles, report: Report, anchor: Place | undefined) {
    const source: PlaceholderSource = {
      values: name !== undefined && anchor ? readValues(files, name, anchor) : undefined,
      file: `env/.env.${name}`,
      envFiles: files.envFiles,
      prepare: createDocUnescaper(files.program),
      include: (path, at) => files.readNamed(path, at, "included file"),
    };
    super(source, report);
  }

  text(text: string, at: Written): string {
    return this.expand(text, () => toPlace(at));
  }
}

function readValues(files: ProjectFiles, name: string, anchor: Place): Map<string, string> | undefined {
  const main = files.find(`env/.env.${name}`, anchor, "env file", [files.root]);
  const user = files.findOptional(`env/.env.${name}.user`, anchor);
  const entries = main && files.readEnv(main);
  const own = entries && user ? files.readEnv(user) : [];
  return entries && own && mergeValues(name, [entries, own]);
}
