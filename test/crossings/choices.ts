// The dimensions that cross, and a seeded draw of cases in which their values meet.
import fc from "fast-check";

/** The first value of each is the plainest. */
export const DIMENSIONS = {
  runtime: ["http", "mcpTypes", "mcpSaved", "addin"],
  reach: ["nested", "useAction", "reference", "chain", "interface", "wrapper"],
  /** A second agent has the same API in its latest version, and may have the first as its worker. */
  company: ["alone", "sibling", "worker"],
  declared: ["plain", "subNamespace", "template", "extends", "rest"],
  version: ["unversioned", "latest", "v1", "v2"],
  visibility: ["all", "readOnly", "lifecycle"],
  wire: ["asWritten", "names", "encodings"],
  languages: ["one", "inline", "file"],
  env: ["noPlaceholder", "kept", "filled"],

  pinnedOn: ["agent", "around", "wrapper"],
  marks: ["none", "some", "renaming"],
  signIn: ["none", "oauth", "scoped", "bearer", "key"],
  signInOn: ["api", "apiButOne", "group", "operation", "reference"],
  server: ["one", "set", "chosen", "besideHttp", "byVersion"],
  wrapperRoute: ["right", "forgotten"],
  wrapperSignIn: ["anonymous", "own", "forgotten"],
  /** A mistake of the author's, which must be reported. */
  slip: ["none", "verbOnReference", "untranslated", "staleReference", "secret"],
} as const;

export type Dimension = keyof typeof DIMENSIONS;
export type Choices = { [D in Dimension]: (typeof DIMENSIONS)[D][number] };

export const NAMES = Object.keys(DIMENSIONS) as Dimension[];
export const PLAINEST = Object.fromEntries(NAMES.map((name) => [name, DIMENSIONS[name][0]])) as Choices;

export const isMcp = ({ runtime }: Choices) => runtime === "mcpTypes" || runtime === "mcpSaved";
export const hasInterface = ({ declared }: Choices) => declared === "extends" || declared === "rest";
export const refers = ({ reach }: Choices) => reach === "reference" || reach === "chain";
export const isRefused = ({ slip }: Choices) => slip === "staleReference" || slip === "secret";
const isPinned = ({ version }: Choices) => version === "v1" || version === "v2";

/** Whether a dimension's value can be written beside the others. The plainest always can. */
const FITS: Partial<Record<Dimension, (c: Choices) => boolean>> = {
  reach: (c) => c.reach !== "interface" || hasInterface(c),
  // @typespec/versioning refuses a versioned namespace inside one that has `@useDependency`.
  version: (c) => c.reach !== "nested" || !isPinned(c),
  pinnedOn: (c) => isPinned(c) && (c.pinnedOn !== "wrapper" || c.reach === "wrapper"),
  marks: (c) => c.marks !== "renaming" || c.reach !== "interface",
  signIn: (c) => c.runtime === "http" || (isMcp(c) && c.signIn === "oauth"),
  signInOn: (c) =>
    c.signIn !== "none" &&
    (c.signInOn !== "reference" || refers(c)) &&
    (c.signInOn !== "group" || hasInterface(c) || c.declared === "subNamespace"),
  server: (c) =>
    c.runtime === "http"
      ? c.server !== "byVersion" || c.version !== "unversioned"
      : isMcp(c) && c.server === "set",
  wrapperRoute: (c) => c.reach === "wrapper" && c.runtime === "http",
  wrapperSignIn: (c) => c.reach === "wrapper" && c.runtime !== "addin",
  slip: (c) =>
    ({
      none: true,
      verbOnReference: refers(c) && c.runtime === "http",
      untranslated: c.languages === "file",
      staleReference: (refers(c) || c.reach === "wrapper") && ["latest", "v1"].includes(c.version),
      secret: c.env === "filled",
    })[c.slip],
};

/** The same choices, with the plainest value wherever one does not fit. */
export function fitted(choices: Choices): Choices {
  return NAMES.reduce(
    (c, name) => (FITS[name]?.(c) === false ? { ...c, [name]: PLAINEST[name] } : c),
    choices,
  );
}

export const valuesOf = (choices: Choices) => NAMES.map((name) => `${name}=${choices[name]}`);

/** A case that is refused has no package, so it shows only how its slip meets the rest. */
export function pairsOf(choices: Choices): string[] {
  const values = valuesOf(choices);
  const pairs = values.flatMap((first, index) =>
    values.slice(index + 1).map((second) => `${first} ${second}`),
  );
  return isRefused(choices) ? pairs.filter((pair) => pair.includes("slip=")) : pairs;
}

/** Those that bring the most new pairs come first, so that a small budget covers what a large one would. */
export function drawChoices(seed: number, count: number): Choices[] {
  const any = fc.record(
    Object.fromEntries(NAMES.map((name) => [name, fc.constantFrom(...DIMENSIONS[name])])),
  );
  const pool = fc.sample(fc.noBias(any), { seed, numRuns: Math.max(count, 1500) }).map((drawn) => {
    const choices = fitted(drawn as Choices);
    return { choices, pairs: pairsOf(choices) };
  });
  const met = new Set<string>();
  const chosen = new Set<Choices>();
  for (const wanted of [96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1, 0]) {
    for (const { choices, pairs } of pool) {
      if (chosen.size === count) return [...chosen];
      if (pairs.filter((pair) => !met.has(pair)).length < wanted) continue;
      chosen.add(choices);
      for (const pair of pairs) met.add(pair);
    }
  }
  return [...chosen];
}
