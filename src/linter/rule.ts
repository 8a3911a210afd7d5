import { paramMessage, type CodeFix, type LinterRuleDefinition, type Program } from "@typespec/compiler";
import { documentationUrl } from "../diagnostics/catalogue.js";
import { formatMessage, type Messages, type ParameterOf } from "../diagnostics/define.js";
import { createLocator } from "../diagnostics/report.js";
import type { Project } from "../model/types.js";
import type { Place } from "../source/place.js";
import { checkedProject } from "../validate.js";

const PASSED_THROUGH = { default: paramMessage`${"message"}` };

export type Rule = LinterRuleDefinition<string, typeof PASSED_THROUGH>;

export type Advise<M extends Messages> = <K extends keyof M & string>(
  variant: K,
  at: Place,
  values: Record<ParameterOf<M[K]>, string | number>,
  fix?: CodeFix,
) => void;

interface RuleDefinition<M extends Messages> {
  /** Public: `tspconfig.yaml` and `#suppress` name it. */
  name: string;
  description: string;
  messages: M;
  check(project: Project, advise: Advise<M>, program: Program): void;
}

/** A linter rule that looks at the checked model, and not at the compiler's types. */
export function defineRule<const M extends Messages>(definition: RuleDefinition<M>): Rule {
  const { name, description, messages } = definition;
  return {
    name,
    description,
    severity: "warning",
    url: documentationUrl(name),
    messages: PASSED_THROUGH,
    create: (context) => ({
      root(program) {
        const project = checkedProject(program);
        const locateOnce = createLocator(program);
        const advise: Advise<M> = (variant, at, values, fix) => {
          const located = locateOnce(at, "warning", formatMessage(messages[variant] ?? "", values));
          if (!located) return;
          const { target, message } = located;
          context.reportDiagnostic({ target, format: { message }, codefixes: fix && [fix] });
        };
        if (project) definition.check(project, advise, program);
      },
    }),
  };
}
