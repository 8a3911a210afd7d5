// Holds the tools that a package pins against those that its server lists now.
import { isDeepStrictEqual } from "node:util";
import { isReadOnlyTool } from "../../model/effects.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import { alternativesOf } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { unique } from "../../permissions/collections.js";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { unescapeTokens } from "../../platform/tokens.js";
import { didYouMean } from "../../source/suggest.js";
import type { Callable } from "./callables.js";
import { error, note, warning, type Finding } from "./report.js";
import type { Quote } from "./types.js";

export function compareTool(
  { target, declarations: { at } }: Callable,
  listed: readonly JsonObject[],
  quote: Quote,
): Finding[] {
  const tool = listed.find(({ name }) => name === target.name);
  if (!tool) {
    const names = listed.map(({ name }) => quote(String(name)));
    return [
      error(
        "tools",
        `The server has no such tool, so each call would fail.${didYouMean(target.name, names)}`,
        at,
      ),
    ];
  }
  const [pinned, present] = [inputsOf(target), inputsOf({ ...target, parameters: [], tool })];
  const findings = present.flatMap(({ name, optional, shape }) => {
    const known = pinned.find((each) => each.name === name);
    const input = `the input "${quote(name)}"`;
    if (!optional && !known)
      return error("tools", `The server requires ${input}, and the package does not have it.`, at);
    if (!known) return note("tools", `The server also takes ${input}.`, at);
    const [ours, theirs] = [kindsOf(known.shape), kindsOf(shape)];
    const fits = (kind: string): boolean =>
      theirs.includes(kind) || (kind === "integer" && theirs.includes("number"));
    if (![...ours, ...theirs].includes("unknown") && !ours.every(fits))
      return (ours.some(fits) || String([ours, theirs]) === "number,integer" ? warning : error)(
        "tools",
        `The server takes ${input} as ${theirs.join(" or ")}, and the package has ${ours.join(" or ")}.`,
        at,
      );
    const gone =
      valuesOf(shape).length > 0
        ? valuesOf(known.shape).filter((value) => !valuesOf(shape).includes(value))
        : [];
    if (gone.length > 0)
      return warning(
        "tools",
        `The server does not take ${gone.map((value) => JSON.stringify(value)).join(", ")} for ${input}.`,
        at,
      );
    return !optional && known.optional
      ? warning("tools", `The server requires ${input}, and the package lets Copilot leave it out.`, at)
      : [];
  });
  for (const { name } of pinned.filter((each) => !present.some((other) => other.name === each.name)))
    findings.push(warning("tools", `The package has the input "${name}", and the server does not.`, at));
  if (isReadOnlyTool(target.tool) && !isReadOnlyTool(tool))
    findings.push(
      warning(
        "tools",
        "The package marks it read-only, and the server does not. So Copilot would not ask before a call that may write.",
        at,
      ),
    );
  const plain = (text: unknown): string =>
    unescapeTokens(asString(text) ?? "")
      .replace(/\s+/g, " ")
      .trim();
  if (plain(target.tool?.description) !== plain(tool.description))
    findings.push(note("tools", `The server describes it otherwise: ${quote(plain(tool.description))}`, at));
  const membersOf = (each: JsonObject | undefined): string[] =>
    Object.keys(asObject(asObject(each?.outputSchema)?.properties) ?? {}).sort();
  if (
    target.tool?.outputSchema &&
    tool.outputSchema &&
    !isDeepStrictEqual(membersOf(target.tool), membersOf(tool))
  )
    findings.push(
      warning(
        "tools",
        `The server's output has ${quote(membersOf(tool).join(", "))}, and the package's has ${membersOf(target.tool).join(", ")}.`,
        at,
      ),
    );
  return findings;
}

function kindsOf(shape: Shape): string[] {
  return unique(alternativesOf([shape]).map(({ kind }) => kind));
}

/** None if it takes any. */
function valuesOf(shape: Shape): unknown[] {
  const lists = alternativesOf([shape]).map((each) => ("values" in each ? each.values : undefined));
  return lists.includes(undefined) ? [] : lists.flat();
}

/** Those that the server lists, and that the agent does not get. */
export function noteUnpinned(
  pinned: readonly string[],
  listed: readonly JsonObject[],
  quote: Quote,
): Finding[] {
  const others = listed.map(({ name }) => String(name)).filter((name) => !pinned.includes(name));
  return others.length > 0
    ? [note("tools", `The server also has ${quote(others.join(", "))}, which the package does not grant.`)]
    : [];
}
