// A reporter, which ends a run with what was left out and how to get it.
import { NEEDS } from "./needs.js";

/** `skipped` has each skipped test's name and need. Some needs skip no whole test, so a whole run names them all. */
export function describeSkips(skipped, isWholeRun, table = NEEDS) {
  const unmet = Object.entries(table).filter(([, { isMet }]) => !isMet);
  const lines = unmet.flatMap(([key, { what, how }]) => {
    const count = skipped.filter(({ need }) => need === key).length;
    const tests = count === 0 ? "" : ` (${count} ${count === 1 ? "test" : "tests"})`;
    return count > 0 || isWholeRun ? [`  ${what}${tests}.`, `    ${how}`] : [];
  });
  const unexplained = skipped.filter(({ need }) => !unmet.some(([key]) => key === need));
  return {
    summary:
      lines.length > 0 ? ["Left out:", ...lines].join("\n") : isWholeRun ? "Nothing was left out." : "",
    unexplained: unexplained.map(({ name }) => name),
  };
}

export default class SkipsReporter {
  onInit(vitest) {
    this.vitest = vitest;
  }

  async onTestRunEnd(modules, _, reason) {
    const { config, logger } = this.vitest;
    // A name filter skips all other tests, and a failed hook those of its suite.
    if (config.testNamePattern) return;
    const skipped = modules.flatMap((module) =>
      Array.from(module.children.allTests("skipped"), (test) => ({
        name: `${module.relativeModuleId} > ${test.fullName}`,
        need: test.meta().need,
      })),
    );
    const isWholeRun = modules.length === (await this.vitest.globTestSpecifications()).length;
    const { summary, unexplained } = describeSkips(skipped, isWholeRun);
    if (summary) logger.log(`${summary}\n`);
    if (reason !== "passed" || unexplained.length === 0) return;
    logger.error(
      "Skipped without a reason. Give each its needs() from test/support/needs.ts, or remove an .only:",
    );
    for (const name of unexplained) logger.error(`  ${name}`);
    process.exitCode = 1;
  }
}
