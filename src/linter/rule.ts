import {
  formatMessage,
  type InJson,
  type Messages,
  type ParameterOf,
  type Wording,
} from "../diagnostics/define.js";
import type { Fix } from "../diagnostics/fix.js";
import type { Advice } from "../diagnostics/report.js";
import type { Project } from "../model/types.js";
import type { Place } from "../source/place.js";

export interface Rule {
  /** Public: `tspconfig.yaml` and `#suppress` name it. */
  name: string;
  description: string;
  run(project: Project, wording?: Wording): Advice[];
}

type Advise<M extends Messages> = <K extends keyof M & string>(
  variant: K,
  at: Place,
  values: Record<ParameterOf<M[K]>, string | number>,
  fix?: Fix,
) => void;

interface RuleDefinition<M extends Messages> extends Omit<Rule, "run"> {
  messages: M;
  inJson?: InJson<M>;
  check(project: Project, advise: Advise<M>): void;
}

export function defineRule<const M extends Messages>({
  messages,
  inJson,
  check,
  ...rule
}: RuleDefinition<M>): Rule {
  return {
    ...rule,
    run(project, wording) {
      const all: Advice[] = [];
      const texts = wording === "json" ? { ...messages, ...inJson } : messages;
      check(project, (variant, at, values, fix) =>
        all.push({ at, message: formatMessage(texts[variant] ?? "", values), values, fix }),
      );
      return all;
    },
  };
}
