import { isRecord, type Members, type Notice } from "./members.js";
import { allOf, countWays, parseRequirement, WAYS_LIMIT } from "./requirement.js";
import type { GrantTable, Requirement, Terms } from "./types.js";

/** What a file says of one path. */
interface PathTerms extends Terms {
  least: readonly string[];
}

/** Reads the path sets of one file. */
export class PathSetReader {
  /** Thousands of paths have the same few texts for a value. */
  readonly #known = new Map<unknown, PathTerms>();

  constructor(private readonly notice: Notice | undefined) {}

  /** `declared` are the permission's scheme keys, and `required` is what it also requires as a whole. */
  read(
    permission: string,
    declared: readonly string[],
    required: Requirement | undefined,
    pathSet: Members,
  ): GrantTable {
    const toDeclared = (key: string): string =>
      declared.includes(key) ? key : (declared.find((other) => fold(other) === fold(key)) ?? key);
    const schemes = (pathSet.strings("schemeKeys", "schemes") ?? pathSet.lacks("schemeKeys")).map(toDeclared);
    const methods = splitList(String(pathSet.strings("methods") ?? pathSet.lacks("methods")).toUpperCase());
    const values = pathSet.object("paths") ?? pathSet.lacks("paths");
    const alsoRequires = combine(required, readAlsoRequires(pathSet), pathSet, "alsoRequires");
    const shared = readProperties(pathSet);
    pathSet.noticeRest(this.notice);

    const paths = values.keys();
    const termsOf = (path: string): PathTerms => {
      const terms = this.#termsOf(values, path);
      return {
        least: terms.least.map(toDeclared),
        alsoRequires: combine(alsoRequires, terms.alsoRequires, values, path),
        includedProperties: terms.includedProperties ?? shared.includedProperties,
        excludedProperties: terms.excludedProperties ?? shared.excludedProperties,
      };
    };
    // Every fault must show now, although the grants are made later.
    if (alsoRequires || !values.values().every(this.#known.has, this.#known)) paths.forEach(termsOf);

    if (this.notice) {
      if (paths.length * schemes.length * methods.length === 0) {
        this.notice("path sets that grant nothing, left out", permission);
      }
      for (const path of paths.filter((each) => termsOf(each).least.some((key) => !schemes.includes(key)))) {
        this.notice(
          "least-privilege marks for a scheme outside their path set, left out",
          `${permission} ${path}`,
        );
      }
    }
    return {
      schemes,
      methods,
      paths,
      grantsOn(path) {
        const { least, ...terms } = termsOf(path);
        return schemes.flatMap((scheme) =>
          methods.map((method) => ({
            permission,
            scheme,
            method,
            path,
            least: least.includes(scheme),
            ...terms,
          })),
        );
      },
    };
  }

  #termsOf(values: Members, path: string): PathTerms {
    const value = values.peek(path);
    const terms = this.#known.get(value) ?? readPath(values, path, this.notice);
    this.#known.set(value, terms);
    return terms;
  }
}

export function readAlsoRequires(holder: Members): Requirement | undefined {
  const text = holder.string("alsoRequires");
  return text === undefined ? undefined : readRequirement(holder, "alsoRequires", text);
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
  let alsoRequires: Requirement | undefined;
  for (const part of text.split(";").filter((each) => /\S/.test(each))) {
    const [, key = "", list = ""] = /^\s*(least|alsoRequires)\s*=(.*)$/is.exec(part) ?? [];
    if (key === "") {
      paths.refuse(path, `"${part}" is neither least=<schemes> nor AlsoRequires=<permissions>.`);
    } else if (key.toLowerCase() === "least") {
      least.push(...splitList(list));
    } else {
      const requirement = readRequirement(paths, path, splitList(list).join(" | "));
      alsoRequires = combine(alsoRequires, requirement, paths, path);
    }
  }
  return { least, alsoRequires };
}

function readProperties(holder: Members): Terms {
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

function combine(
  outer: Requirement | undefined,
  inner: Requirement | undefined,
  holder: Members,
  key: string,
): Requirement | undefined {
  if (outer === undefined || inner === undefined) return outer ?? inner;
  const requirement = allOf([outer, inner]);
  if (countWays(requirement) <= WAYS_LIMIT) return requirement;
  return holder.refuse(key, `What is also required here can be met in over ${WAYS_LIMIT} ways.`);
}

/** A slip in a scheme key's case or spacing would hide a grant, and the search would pick a broader one. */
function fold(key: string): string {
  return key.normalize("NFKC").trim().toLowerCase();
}

function splitList(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}
