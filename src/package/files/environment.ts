// The env files of an Agents Toolkit project. No finding in one has its line's text.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import { hideCharacters } from "../../source/env-files.js";
import { InputError } from "../../source/input-error.js";
import { parseEnv } from "../../source/parse-env.js";
import { placesIn } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import { envFileOf, mergeValues } from "../env-values.js";
import type { PlaceholderSource } from "../placeholders.js";
import { provisionedNames } from "../toolkit.js";

/** `undefined` without a name, or once a fault in its files has been reported. */
export function readEnvironment(
  root: string,
  name: string | undefined,
  report: Report,
): Pick<PlaceholderSource, "environment" | "file" | "isPending"> | undefined {
  if (name === undefined) return undefined;
  const main = envFileOf(root, name);
  try {
    const paths = existsSync(`${main}.user`) ? [main, `${main}.user`] : [main];
    const provisioned = provisionedNames(root);
    return {
      environment: mergeValues(
        root,
        name,
        paths.map((path) => ({ path, entries: parseEnv(readText(path)) })),
      ),
      file: relative(root, main).replaceAll("\\", "/"),
      isPending: (variable) => provisioned.has(variable),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { file, offset = 0, reason } = error;
    return void report("invalid-file", placesIn({ ...file, text: hideCharacters(file.text) })(offset, 1), {
      reason,
    });
  }
}
