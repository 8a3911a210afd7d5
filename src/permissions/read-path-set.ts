import { isRecord, type Members, type Notice } from "./members.js";
import { allOf, countWays, parseRequirement, WAYS_LIMIT } from "./requirement.js";
import type { Grant, Permission, Requirement } from "./types.js";

/** What a file says of one path. */
interface PathTerms extends Pick<Grant, "alsoRequires" | "includedProperties" | "excludedProperties"> {
  least: readonly string[];
}

/** Adds a path set's grants to its permission. `owner` is the permission's own object in the file. */
export function readPathSet(
  { name: permission, grants }: Permission,
  pathSet: Members,
  owner: Members,
  notice: Notice | undefined,
): void {
  const schemes = pathSet.strings("schemeKeys", "schemes") ?? pathSet.lacks("schemeKeys");
  const methods = (pathSet.strings("methods") ?? pathSet.lacks("methods")).flatMap((list) =>
    splitList(list.toUpperCase()),
  );
  const paths = pathSet.object("paths") ?? pathSet.lacks("paths");
  const required = [owner, pathSet].flatMap(
    (holder) => readRequirement(holder, "alsoRequires", holder.string("alsoRequires") ?? "") ?? [],
  );
  const shared = { alsoRequires: combine(required, pathSet, "alsoRequires"), ...readProperties(pathSet) };
  pathSet.noticeRest(notice);
  const countBefore = grants.length;

  // Thousands of paths have the same few texts.
  const known = new Map<unknown, PathTerms>();
  for (const path of paths.keys()) {
    const value = paths.peek(path);
    const terms = known.get(value) ?? readPath(paths, path, notice);
    known.set(value, terms);
    if (notice && terms.least.some((scheme) => !schemes.includes(scheme))) {
      notice("least-privilege marks for a scheme outside their path set, left out", `${permission} ${path}`);
    }
    const alsoRequires = terms.alsoRequires
      ? combine([...required, terms.alsoRequires], paths, path)
      : shared.alsoRequires;
    const includedProperties = terms.includedProperties ?? shared.includedProperties;
    const excludedProperties = terms.excludedProperties ?? shared.excludedProperties;
    for (const scheme of schemes) {
      const least = terms.least.includes(scheme);
      for (const method of methods) {
        grants.push({
          permission,
          scheme,
          method,
          path,
          least,
          alsoRequires,
          includedProperties,
          excludedProperties,
        });
      }
    }
  }
  if (grants.length === countBefore) notice?.("path sets that grant nothing, left out", permission);
}

function readPath(paths: Members, path: string, notice: Notice | undefined): PathTerms {
  const value = paths.peek(path) ?? "";
  if (typeof value === "string") return readPathText(paths, path, value);
  if (!isRecord(value)) paths.refuse(path, `The value of "${path}" must be an object or a string.`);
  const entry = paths.child(path);
  const least = entry.strings("leastPrivilegePermission", "leastPrivilegePath") ?? [];
  const terms = { least, ...readProperties(entry) };
  entry.noticeRest(notice);
  return terms;
}

/** Graph's `least=A,B;AlsoRequires=X,Y`, where the second comma means "or". */
function readPathText(paths: Members, path: string, text: string): PathTerms {
  const least: string[] = [];
  const required: Requirement[] = [];
  for (const part of text.split(";").filter((each) => /\S/.test(each))) {
    const [, key = "", list = ""] = /^\s*(least|alsoRequires)\s*=(.*)$/is.exec(part) ?? [];
    if (key === "") {
      paths.refuse(path, `"${part}" is neither least=<schemes> nor AlsoRequires=<permissions>.`);
    } else if (key.toLowerCase() === "least") {
      least.push(...splitList(list));
    } else {
      const requirement = readRequirement(paths, path, splitList(list).join(" | "));
      if (requirement) required.push(requirement);
    }
  }
  return { least, alsoRequires: allOf(required) };
}

function readProperties(holder: Members): Pick<Grant, "includedProperties" | "excludedProperties"> {
  return {
    includedProperties: holder.strings("includedProperties", "includeProperties"),
    excludedProperties: holder.strings("excludedProperties", "excludeProperties"),
  };
}

function readRequirement(holder: Members, key: string, text: string): Requirement | undefined {
  try {
    return parseRequirement(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return holder.refuse(key, `This alsoRequires expression cannot be read: ${error.message}.`);
  }
}

function combine(parts: readonly Requirement[], holder: Members, key: string): Requirement | undefined {
  const requirement = allOf(parts);
  if (countWays(requirement) <= WAYS_LIMIT) return requirement;
  return holder.refuse(key, `What is also required here can be met in over ${WAYS_LIMIT} ways.`);
}

function splitList(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}
