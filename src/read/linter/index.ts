// Runs rules over the model as the compiler's linter.
import {
  navigateProgram,
  paramMessage,
  type LinterDefinition,
  type LinterRuleDefinition,
  type Program,
} from "@typespec/compiler";
import { isInProject, toPlace } from "../../decorators/places.js";
import { documentationUrl } from "../../diagnostics/catalogue.js";
import type { Fix } from "../../diagnostics/fix.js";
import type { Advice } from "../../diagnostics/report.js";
import { toWords } from "../../model/text.js";
import type { Project } from "../../model/types.js";
import { withRuleSets } from "../compiler/rule-sets.js";
import { addCapability } from "../fixes/edits.js";
import { libraryAt } from "../libraries/homes.js";
import type { Analysis } from "../reader.js";
import { anchorOf, createLocator, toCodeFixes } from "../report.js";
import { readSourceText } from "./source-text.js";

const PASSED_THROUGH = { default: paramMessage`${"message"}` };

/** A rule that may also look at the program, for what only TypeSpec can get wrong. */
interface Rule {
  name: string;
  description: string;
  run(project: Project, program: Program): Advice[];
}

type ModelRule = Omit<Rule, "run"> & { run(project: Project): Advice[] };

/** A rule of Microsoft's library, which a project's tspconfig.yaml may name. */
const noInterface: Rule = {
  name: "no-interface",
  description: "Operations are declared in namespaces.",
  run(_, program) {
    const all: Advice[] = [];
    navigateProgram(program, {
      interface(type) {
        const message = `"${type.name}" is an interface, which this project has asked to avoid. Declare its operations in a namespace.`;
        if (isInProject(program, type)) all.push({ at: toPlace(type), message, values: {} });
      },
    });
    return all;
  },
};

/** The fixes that write a decorator, by rule. */
const FIXES: Readonly<Record<string, (advice: Advice) => Fix | undefined>> = {
  "missing-confirmation"({ at, values }) {
    const title = toWords(String(values.name));
    return addCapability(
      at,
      "confirmation",
      `#{ title: ${JSON.stringify(title)}, body: ${JSON.stringify(`${title}?`)} }`,
    );
  },
  "missing-security-info": ({ at, values }) => addCapability(at, "securityInfo", String(values.value)),
};

export function createLinter(
  rules: readonly ModelRule[],
  sets: Readonly<Record<string, readonly ModelRule[]>>,
  analysisOf: (program: Program) => Analysis | undefined,
): LinterDefinition {
  const adapt = ({ name, description, run }: Rule): LinterRuleDefinition<string, typeof PASSED_THROUGH> => ({
    name,
    description,
    severity: "warning",
    url: documentationUrl(name),
    messages: PASSED_THROUGH,
    create: (context) => ({
      root(program) {
        const { project, reader } = analysisOf(program) ?? {};
        if (!project || !reader) return;
        project.source ??= readSourceText(reader);
        const locateOnce = createLocator(program);
        for (const advice of run(project, program)) {
          // Advice is for whoever can follow it.
          if (libraryAt(program, advice.at) ?? libraryAt(program, anchorOf(advice.at).anchor)) continue;
          const finding = { code: name, severity: "warning", message: advice.message } as const;
          const { target, message } = locateOnce(advice.at, finding) ?? {};
          const codefixes = toCodeFixes(program, [advice.fix ?? FIXES[name]?.(advice)]);
          if (target && message) context.reportDiagnostic({ target, format: { message }, codefixes });
        }
      },
    }),
  });
  return withRuleSets(
    [...rules.map((rule): Rule => ({ ...rule, run: (project) => rule.run(project) })), noInterface].map(
      adapt,
    ),
    sets,
  );
}
