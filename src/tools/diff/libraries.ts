// The installed TypeSpec libraries of a project, which an earlier commit may have had in another version.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { foldersUpFrom } from "../project/entry.js";
import { doubt, type Fact } from "./fact.js";

/** Each that the nearest package.json asks for, with the version of the lockfile if there is one. */
export function libraryFacts(path: string): Fact[] {
  const folders = foldersUpFrom(resolve(path));
  const nearest = (file: string): JsonObject | undefined => {
    const found = folders.map((folder) => join(folder, file)).find((each) => existsSync(each));
    return found === undefined ? undefined : asObject(parseJson(readText(found, SIZE_LIMITS.description)));
  };
  const own = nearest("package.json");
  const locked = asObject(nearest("package-lock.json")?.packages);
  return Object.entries({ ...asObject(own?.dependencies), ...asObject(own?.devDependencies) }).flatMap(
    ([name, asked]) => {
      const { tspMain, exports } = nearest(`node_modules/${name}/package.json`) ?? {};
      const isLibrary = (tspMain ?? asObject(asObject(exports)?.["."])?.typespec) !== undefined;
      if (!isLibrary || name.startsWith("@typespec/") || [LIBRARY_NAME, MICROSOFT_NAME].includes(name))
        return [];
      const value = asString(asObject(locked?.[`node_modules/${name}`])?.version) ?? String(asked);
      return doubt("library", { name, value });
    },
  );
}
