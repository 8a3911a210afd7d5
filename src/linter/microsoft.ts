// The rules of Microsoft's library, which a project's tspconfig.yaml may name. They are in neither set.
import { findTruncated, LENGTH_RULES } from "../checks/agent/soft-limits.js";
import { catalogue } from "../diagnostics/catalogue.js";
import { SOFT_TEXT_LIMITS } from "../platform/limits.js";
import { defineRule } from "./rule.js";

export const MICROSOFT_RULES = LENGTH_RULES.map(({ member, rule }) =>
  defineRule({
    name: rule,
    description: `An action's ${member} has ${SOFT_TEXT_LIMITS[member]} characters at most.`,
    messages: catalogue["text-truncated"].messages,
    check(project, advise) {
      for (const { at, ...values } of findTruncated(project, member)) advise("default", at, values);
    },
  }),
);
