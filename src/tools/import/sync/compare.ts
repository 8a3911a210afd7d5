// What a fresh import of one source would change in the project, and what speaks against that.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Change } from "../../../output/writer.js";
import { groupBy, unique } from "../../../permissions/collections.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import type { Place } from "../../../source/place.js";
import { readText } from "../../../source/read-file.js";
import { describeChange } from "../../diff/changes.js";
import type { Problem } from "../../problem.js";
import { toProblem } from "../../project/problems.js";
import { identifier, stringLiteral } from "../tsp-text.js";
import { toReference } from "../write/agent.js";
import { changesOf } from "./access.js";
import { declarationsOf, hasChanged } from "./declarations.js";
import { fingerprintOf } from "./fingerprint.js";
import type { Written } from "./record.js";
import { findPresent, type Present } from "./unrecorded.js";
import type { Uses } from "./uses.js";

export interface Comparison {
  changes: Change[];
  /** New operations, each with the lines that would grant it. */
  offered: { call: string; lines: string[] }[];
  /** The labels of other declarations. */
  added: string[];
  changed: string[];
  removed: string[];
  /** These stop a sync without `--force`. */
  objections: Problem[];
  /** These stop any. */
  obstacles: Problem[];
  /** The author's lines that name what is gone. */
  broken: Problem[];
}

/** `generated` has the fresh text of each generated file, and `written` is their record. */
export function compare(
  root: string,
  earlier: Written | undefined,
  written: Written,
  generated: ReadonlyMap<string, string>,
  uses: Uses,
): Comparison {
  const paths = unique([...Object.keys(earlier?.files ?? {}), ...generated.keys()]);
  const onDisk = new Map(
    paths
      .filter((path) => existsSync(join(root, path)))
      .map((path) => [path, readText(join(root, path), SIZE_LIMITS.description).text]),
  );
  const prints = new Map(Array.from(onDisk, ([path, text]) => [path, fingerprintOf(path, text)]));
  const stale = paths.filter((path) => prints.get(path) !== written.files[path]);
  const [before, after] = [declarationsOf(onDisk), declarationsOf(generated)];
  const problem = (message: string, at: Place): Problem =>
    toProblem({ severity: "error", message }, at, process.cwd());
  const ofFile = (path: string, message: string): Problem =>
    problem(message, { file: { path: join(root, path), text: "" }, offset: 0, length: 0 });
  const result: Comparison = {
    changes: stale.map((path) => ({ path, content: generated.get(path) })),
    offered: [],
    added: [...after.keys()].filter((label) => !before.has(label) && !label.startsWith("op ")),
    changed: [...after].flatMap(([label, copies]) =>
      hasChanged(before.get(label) ?? copies, copies) ? label : [],
    ),
    removed: [...before.keys()].filter((label) => !after.has(label)),
    objections: [],
    obstacles: [],
    broken: findBroken(earlier, written, before, after, uses).map(({ message, at }) => problem(message, at)),
  };

  for (const path of stale.filter((each) => onDisk.has(each))) {
    if (!earlier)
      result.objections.push(
        ofFile(
          path,
          "Nothing records what an import wrote here, so your edits and a wider grant cannot be told. Move any edits onto references in main.tsp.",
        ),
      );
    else if (!Object.hasOwn(earlier.files, path))
      result.obstacles.push(ofFile(path, "This file is yours, and the source now needs its path. Move it."));
    else if (prints.get(path) !== earlier.files[path])
      result.objections.push(
        ofFile(
          path,
          "This generated file was edited. Move the edit onto a reference or an augment decorator in main.tsp.",
        ),
      );
  }

  for (const action of written.actions) {
    const { namespace, path, operations } = action;
    const old = earlier?.actions.find((each) => each.namespace === namespace);
    const whole = uses.whole(namespace);
    const isImported = uses.imports.some((each) => each.path === path);
    const present = earlier ? [] : findPresent(action, onDisk);
    if (!earlier && whole) {
      result.obstacles.push(problem(describeMigration(namespace, present), whole));
      continue;
    }
    for (const [name, { call }] of Object.entries(operations)) {
      const isNew = earlier
        ? !Object.hasOwn(old?.operations ?? {}, name)
        : !present.some(({ successor }) => successor === name);
      // One that has moved to another server is new to its action.
      const home = isNew ? earlier?.actions.find((each) => Object.hasOwn(each.operations, name)) : old;
      const changes = home ? changesOf(name, home, action) : [];
      const tell = (all: typeof changes): string[] => all.map((each) => describeChange(each, String));
      const growth =
        !home && isNew
          ? [`new function: ${call}`]
          : tell(changes.filter(({ direction }) => direction === "growth"));
      const named = uses.members.find((each) => each.namespace === namespace && each.name === name)?.at;
      const grant = whole ?? (home ? (uses.whole(home.namespace) ?? uses.grant(name)) : named);
      const imports = isImported ? [] : [`import ${stringLiteral(`./${path}`)};`];
      const [at, claim] = grant
        ? [grant, "This grants"]
        : [uses.unread[0], "This cannot be read, and may grant"];
      if (at && growth.length > 0)
        result.objections.push(problem(`${claim} ${name}, whose reach grows: ${growth.join("; ")}.`, at));
      if (isNew && !whole && !named)
        result.offered.push({ call, lines: [...imports, toReference(namespace, name)] });
      if (!isNew && changes.length > 0)
        result.changed = [
          ...result.changed.filter((label) => label !== `op ${name}`),
          `op ${name}: ${tell(changes).join("; ")}`,
        ];
    }
  }
  // Such as a new import line, which is no declaration.
  if ([result.offered, result.added, result.changed, result.removed].every(({ length }) => length === 0))
    result.changed = stale;
  return result;
}

/** The lines keep the names that the agent's instructions may use. */
function describeMigration(namespace: string, present: readonly Present[]): string {
  const lost = present.flatMap(({ call, successor }) => (successor === undefined ? call : []));
  const lines = present.flatMap(({ successor, name = successor ?? "" }) =>
    successor === undefined ? [] : `\n  op ${identifier(name)} is ${namespace}.${identifier(successor)};`,
  );
  const loss = lost.length > 0 ? ` The source no longer has ${lost.join(", ")}.` : "";
  return `This grants all of ${namespace}, and so whatever its source has or gains.${loss} Remove ${loss ? "this" : "it"}, and write these lines in the agent's namespace:${lines.join("")}`;
}

function findBroken(
  earlier: Written | undefined,
  written: Written,
  before: ReadonlyMap<string, unknown>,
  declared: ReadonlyMap<string, unknown>,
  uses: Uses,
): { message: string; at: Place }[] {
  const namespaces = new Set(
    [...(earlier?.actions ?? []), ...written.actions].map(({ namespace }) => namespace),
  );
  const others = new Set(
    [...declared.keys()].flatMap((label) => (label.startsWith("op ") ? [] : label.replace(/^\w+ /, ""))),
  );
  const homeOf = (name: string): string | undefined =>
    written.actions.find(({ operations }) => Object.hasOwn(operations, name))?.namespace;
  const former = new Set(Array.from(before.keys(), (label) => label.replace(/^\w+ /, "")));
  const missing = uses.members.filter(
    ({ namespace, name, isIn }) =>
      namespaces.has(namespace) && !others.has(name) && (isIn === "surely" || former.has(name)),
  );
  // A bare name is there if any namespace that is open has it.
  const gone = [...groupBy(missing, ({ at }) => `${at.offset} ${at.file.path}`).values()].flatMap(
    (readings) => (readings.some(({ namespace, name }) => homeOf(name) === namespace) ? [] : [readings[0]]),
  );
  const files = uses.imports.filter(
    ({ path }) => Object.hasOwn(earlier?.files ?? {}, path) && !Object.hasOwn(written.files, path),
  );
  return [
    ...gone.map(({ namespace, name, at }) => {
      const home = homeOf(name);
      const advice =
        home === undefined
          ? "Remove this, or name what takes its place."
          : `It is now ${home}.${name}, at another server.`;
      return { message: `The source no longer has ${namespace}.${name}. ${advice}`, at };
    }),
    ...files.map(({ path, at }) => ({
      message: `The source no longer has anything for ${path}. Remove this import.`,
      at,
    })),
  ];
}
