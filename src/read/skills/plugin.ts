// A package without an agent.
import { join } from "node:path";
import type { Namespace } from "@typespec/compiler";
import { plugins } from "../../decorators/agent.js";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { singleLine } from "../../model/text.js";
import type { AppPackage } from "../../model/types.js";
import { asObject } from "../../platform/json.js";
import { defaultText } from "../../platform/translatable.js";
import { ifPossible } from "../../source/if-possible.js";
import { parseJson } from "../../source/parse-json.js";
import { derived, type Place } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import type { Reader } from "../reader.js";

export function readPlugin({ program, env }: Reader, owner: Namespace): AppPackage["plugin"] {
  const declared = env.fill(plugins.last(program, owner));
  return (
    declared &&
    derived({ name: singleLine(declared.name), description: defaultText(declared.description) }, declared)
  );
}

/** Only an agent, a plugin or a message extension has a package, so without one the project's manifest is not read. */
export function reportOwnerless({ files, report }: Reader, at: Place | undefined): void {
  const manifest = ifPossible(() => asObject(parseJson(readText(join(files.appPackage, APP_MANIFEST_FILE)))));
  // A project with APIs may leave the package to the Agents Toolkit.
  if (!at && (manifest?.agentSkills ?? manifest?.agentConnectors))
    report("empty-plugin/undeclared", undefined, {});
}
