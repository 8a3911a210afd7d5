import { createRequire } from "node:module";
import type * as Yaml from "yaml";

/**
 * The copy of `yaml` that the TypeSpec compiler depends on, and has loaded already. With a dependency of our
 * own, npm installs three copies, and loading the other two costs a small compile a tenth of its time.
 */
export function loadYaml(): typeof Yaml {
  const compiler = createRequire(import.meta.url).resolve("@typespec/compiler");
  return createRequire(compiler)("yaml");
}
