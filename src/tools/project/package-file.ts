import { findSource, OWN_PACKAGE } from "./installation.js";

/** The last line of TypeSpec that runs on Node 20. It runs on later versions too. */
const TYPESPEC_RANGE = "~1.11.0";
const LONGEST_NAME = 214;

export interface PackageOptions {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
}

/** The text of a new project's package.json. `name` may be any text, such as the folder's name. */
export function createPackageJson(name: string, options: PackageOptions = {}): string {
  const libraries = ["compiler", "http", "openapi", "openapi3"];
  const manifest = {
    name: toPackageName(name),
    private: true,
    type: "module",
    scripts: { build: "tsp compile .", preview: "typespec-copilot preview", ...options.scripts },
    dependencies: options.dependencies,
    devDependencies: {
      ...Object.fromEntries(libraries.map((library) => [`@typespec/${library}`, TYPESPEC_RANGE])),
      [OWN_PACKAGE.name]: findSource().specifier,
    },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

function toPackageName(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join("-").slice(0, LONGEST_NAME) ?? "agent";
  // TypeSpec would resolve an import of that name to the project itself.
  return name === OWN_PACKAGE.name ? `${name}-agent` : name;
}
