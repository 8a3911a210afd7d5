// The agent gets what the source grants, wherever two features meet.
//
// choices.ts draws the cases, plan.ts makes each an API with agents, and source.ts prints that as TypeSpec.
// oracle.ts says what is due, package.ts reads what was written, and trial.ts compares the two.
// ../support/budget.ts says how to try more cases.
import { expect, test } from "vitest";
import { caseCount, inBatches, SEED } from "../support/budget.js";
import { DIMENSIONS, drawChoices, isRefused, NAMES, pairsOf, valuesOf } from "./choices.js";
import { planOf } from "./plan.js";
import { filesOf } from "./source.js";
import { faultsOf, shrunk, summaryOf } from "./trial.js";

const CASES = drawChoices(SEED, caseCount(96));
const CASES_IN_A_PROGRAM = 12;

// One error refuses a whole program, and `env` is an option of the compile, so like goes with like.
const programs = [false, true].flatMap((refused) =>
  [false, true].flatMap((filled) =>
    inBatches(
      CASES.map(planOf).filter(
        ({ choices }) => isRefused(choices) === refused && (choices.env === "filled") === filled,
      ),
      CASES_IN_A_PROGRAM,
    ),
  ),
);

test.for(programs.map((plans, index) => ({ plans, number: index + 1 })))(
  "program $number gives what it grants, with the diagnostics that are due and no other",
  async ({ plans }) => {
    const faults = await faultsOf(plans);
    const smallest = faults[0] && (await shrunk(faults[0]));
    const example =
      smallest && `seed ${SEED}: ${summaryOf(smallest)}\n\n${filesOf(smallest.plan)["main.tsp"]}\n\n`;
    expect(faults.map(summaryOf), example).toEqual([]);
  },
);

// A case that is not to be refused has compiled, or its test above has failed.
test("the cases have every value, and each pair of the main dimensions meets in one that compiles", () => {
  const values = (name: string) => DIMENSIONS[name].map((value: string) => `${name}=${value}`);
  const seen = new Set(CASES.flatMap((each) => (isRefused(each) ? `slip=${each.slip}` : valuesOf(each))));
  expect(NAMES.flatMap(values).filter((value) => !seen.has(value))).toEqual([]);

  const main = NAMES.slice(0, NAMES.indexOf("env") + 1);
  const met = new Set(CASES.flatMap(pairsOf));
  const pairs = main.flatMap((name, index) =>
    values(name).flatMap((first) =>
      main
        .slice(index + 1)
        .flatMap(values)
        .map((second) => `${first} ${second}`),
    ),
  );
  expect(
    pairs.filter((pair) => !met.has(pair)),
    "pairs that TypeSpec has no way to write",
  ).toEqual([
    "reach=nested version=v1",
    "reach=nested version=v2",
    "reach=interface declared=plain",
    "reach=interface declared=subNamespace",
    "reach=interface declared=template",
  ]);
});
