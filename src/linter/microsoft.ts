// The rules of Microsoft's library, which a project's tspconfig.yaml may name. They are in neither set.
import { getLocationContext, navigateProgram } from "@typespec/compiler";
import { findTruncated, LENGTH_RULES } from "../checks/agent/soft-limits.js";
import { catalogue } from "../diagnostics/catalogue.js";
import { SOFT_TEXT_LIMITS } from "../platform/limits.js";
import { defineRule } from "./rule.js";

const noInterface = defineRule({
  name: "no-interface",
  description: "Operations are declared in namespaces.",
  messages: {
    default:
      '"{name}" is an interface, which this project has asked to avoid. Declare its operations in a namespace.',
  },
  check(_, advise, program) {
    navigateProgram(program, {
      interface(type) {
        if (getLocationContext(program, type).type === "project") advise("default", type, type);
      },
    });
  },
});

const lengthRules = LENGTH_RULES.map(({ member, rule }) =>
  defineRule({
    name: rule,
    description: `An action's ${member} has ${SOFT_TEXT_LIMITS[member]} characters at most.`,
    messages: catalogue["text-truncated"].messages,
    check(project, advise) {
      for (const { at, ...values } of findTruncated(project, member)) advise("default", at, values);
    },
  }),
);

export const MICROSOFT_RULES = [noInterface, ...lengthRules];
