// Every diagnostic of a package of any kind.
import { relative } from "node:path";
import { RULE_SETS } from "../../linter/index.js";
import { InputError } from "../../source/input-error.js";
import type { Problem } from "../problem.js";
import { fromInputError, inOrder } from "../project/problems.js";
import { findTarget } from "../project/target.js";
import { readDisabled } from "./disabled.js";
import { optimizeOnlyForLarge } from "./optimizer.js";

export interface CheckOptions {
  env?: string;
  rules?: keyof typeof RULE_SETS;
  disable?: readonly string[];
  /** The process does nothing else, and so may be tuned for this. */
  ownsProcess?: boolean;
}

export interface Checked {
  /** The manifest, the zip or the entry file. */
  subject: string;
  /** By file and line. Paths are from the current folder. */
  problems: Problem[];
}

/** Throws only where there is nothing to check, or the settings are at fault. */
export async function check(
  path: string,
  { env, rules, disable = [], ownsProcess }: CheckOptions,
): Promise<Checked> {
  const base = process.cwd();
  const target = open(path);
  if (target instanceof InputError) return { subject: path, problems: [fromInputError(target, base)] };
  const { root } = target;
  const isDisabled = readDisabled(disable, [root, base]);
  const ruleSets = rules === "store" ? (["recommended", "store"] as const) : rules && [rules];

  if ("tree" in target) {
    if (ownsProcess) target.tree = optimizeOnlyForLarge(target.tree);
    const { checkPackage } = await import("./package.js");
    const { problems } = await checkPackage(target, { env, ruleSets, base, isDisabled });
    return {
      subject: target.zip?.path ?? target.tree.describe(target.manifest),
      problems: inOrder(problems),
    };
  }
  const { compileQuietly } = await import("../project/compile.js");
  const { problems } = await compileQuietly(target, { env, ruleSets, base, isDisabled });
  return { subject: relative(base, target.file), problems: inOrder(problems) };
}

/** A zip that cannot be opened is a finding too. */
function open(path: string): ReturnType<typeof findTarget> | InputError {
  try {
    return findTarget(path);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
