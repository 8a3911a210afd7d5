// What changed, between two packages, in what the agent can reach.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { hasPlaceholder, unescapeTokens } from "../../platform/tokens.js";
import { InputError } from "../../source/input-error.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { CommandError } from "../terminal.js";
import { toChanges, type Change, type Label } from "./changes.js";
import { compareFacts, type Difference } from "./compare.js";
import { compareEnvironments } from "./environments.js";
import { grant, type Fact } from "./fact.js";
import { checkOut } from "./git.js";
import { libraryFacts, usesMicrosoft } from "./libraries.js";
import type { App } from "./read.js";
import { readSide, type Side } from "./side.js";

export interface Report {
  grew: boolean;
  changes: Change[];
  /** The apps that changed, and whose version was not raised. */
  versions: { app: string; before: string; after: string }[];
  remarks: Label[];
}

/** `old` is a path, or a git ref at which `path` is taken. Throws if either side cannot be read. */
export async function diff(old: string | { ref: string }, path: string, env?: string): Promise<Report> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "typespec-copilot-diff-")));
  try {
    const after = await readSide(path, env, scratch);
    const before = await (typeof old === "string"
      ? readSide(old, env, scratch)
      : readAt(old.ref, path, env, scratch));
    const text = (value: string): string => unescapeTokens(before.envFiles.mask(after.envFiles.mask(value)));
    return rewriteTexts(compareSides(before, after), text);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function readAt(ref: string, path: string, env: string | undefined, scratch: string): Promise<Side> {
  const copy = checkOut(path, ref, scratch);
  try {
    const side = await readSide(copy.path, env, scratch);
    const { libraries = [] } = side;
    return {
      ...side,
      unseen: compareFacts(libraryFacts(copy.path, libraries), libraryFacts(path, libraries)),
      remarks:
        side.libraries && usesMicrosoft(copy.path)
          ? [
              {
                what: "What Microsoft's library made of the earlier source, since both were compiled with this one. docs/switching.md lists where the two differ.",
              },
            ]
          : [],
    };
  } catch (error) {
    if (!(error instanceof CommandError || error instanceof InputError)) throw error;
    const forms = [relative(".", copy.root).replaceAll(sep, "/"), copy.root];
    const named = forms.reduce(
      (text, form) => text.split(`${form}/`).join(`${ref}:`).split(form).join(ref),
      error.message,
    );
    throw new CommandError(named);
  }
}

function compareSides(before: Side, after: Side): Report {
  const isSingle = before.apps.length === 1 && after.apps.length === 1;
  const unmatched = new Set(before.apps);
  const earlierOf = ({ id, name }: App): App | undefined => {
    const [sameId, sameName] = [
      [...unmatched].filter((each) => each.id === id),
      [...unmatched].filter((each) => each.name === name),
    ];
    const found = isSingle ? before.apps[0] : sameId.length === 1 ? sameId[0] : sameName[0];
    return found && unmatched.delete(found) ? found : undefined;
  };
  const asFact = ({ name, facts }: App): Fact => grant("app", { name, key: "", parts: facts });
  const versions: Report["versions"] = [];
  const ofApps = after.apps.flatMap((app): Difference[] => {
    const earlier = earlierOf(app);
    if (!earlier) return compareFacts([], [asFact(app)]);
    const found = isSingle
      ? compareFacts(earlier.facts, app.facts)
      : compareFacts([asFact(earlier)], [asFact(app)]);
    if (found.length > 0 && app.version !== "" && !isRaised(earlier.version, app.version))
      versions.push({ app: app.name, before: earlier.version, after: app.version });
    return found;
  });
  const [had, has] = [before.permissions, after.permissions];
  const ofEnv = compareEnvironments(
    before.environments,
    after.environments,
    after.apps.flatMap(({ facts }) => facts),
  );
  const differences = [
    ...ofApps,
    ...ofEnv.differences,
    ...(before.unseen ?? []),
    ...[...unmatched].flatMap((app) => compareFacts([asFact(app)], [])),
    ...(had && has ? compareFacts(had, has) : []),
  ];
  const isLopsided = !(had && has) && (had ?? has ?? []).length > 0;
  return {
    grew: differences.some(({ direction }) => direction === "growth"),
    changes: toChanges(differences),
    versions,
    remarks: [
      ...ofEnv.remarks,
      ...(before.remarks ?? []),
      ...(isLopsided ? [{ what: "The permission files, since a zip has none." }] : []),
    ],
  };
}

/** Of a placeholder, nothing can be said. */
function isRaised(before: string, after: string): boolean {
  if (hasPlaceholder(before + after)) return true;
  const [from = "", to = ""] = [before, after].map((version) => version.replace(/[-+].*/, ""));
  return from === to
    ? before !== after && before.includes("-")
    : to.localeCompare(from, "en", { numeric: true }) > 0;
}
