// A rule set must list its rules under the name that the project installed us by, which may be an npm alias.
// The compiler does not tell that name. But it maps the rules to copies with full ids just before it reads
// the sets, so the name is taken from those.
import type { LinterDefinition, LinterRuleSet } from "@typespec/compiler";
import { asObject, asString } from "../../platform/json.js";
import { LIBRARY_NAME } from "../../platform/names.js";

type CompilerRule = LinterDefinition["rules"][number];

export function withRuleSets(
  all: readonly CompilerRule[],
  sets: Readonly<Record<string, readonly { name: string }[]>>,
): LinterDefinition {
  let loadedAs = LIBRARY_NAME;
  const map = <T>(convert: (rule: CompilerRule, index: number, list: CompilerRule[]) => T): T[] => {
    const converted = [...all].map(convert);
    loadedAs = asString(asObject(converted[0])?.id)?.replace(/\/[^/]*$/, "") ?? LIBRARY_NAME;
    return converted;
  };
  const toRuleSet = (rules: readonly { name: string }[]): LinterRuleSet => ({
    enable: Object.fromEntries(rules.map(({ name }) => [`${loadedAs}/${name}`, true])),
  });
  return {
    rules: Object.defineProperty([...all], "map", { value: map }),
    get ruleSets() {
      return Object.fromEntries(Object.entries(sets).map(([name, rules]) => [name, toRuleSet(rules)]));
    },
  };
}
