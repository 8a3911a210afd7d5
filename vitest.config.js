import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { LONGEST_WAIT } from "./test/support/budget.ts";

/** These take long for their size. They start first, so that no core is idle while the last file ends. The others go by their size. */
const SLOWEST = [
  "test/crossings/crossings.test.ts",
  "test/diagnostics/pages.test.ts",
  "test/tools/check/schemas.test.ts",
  "test/tools/preview/page.test.ts",
  "test/output/writer.test.ts",
  "test/agent/generated-agents.test.ts",
  "test/permissions/search.test.ts",
  "test/tools/preview/reader.test.ts",
  "test/tools/preview/hostile.test.ts",
  "test/tools/init/tsp-init.test.ts",
  "test/compiler/follow-inputs.test.ts",
  "test/diagnostics/json-pages.test.ts",
  "test/diagnostics/mistakes.test.ts",
  "test/docs.test.ts",
];

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const slow = SLOWEST.flatMap((path) => files.filter(({ moduleId }) => moduleId.endsWith(`/${path}`)));
    return [...new Set([...slow, ...(await super.sort(files))])];
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/workspace.ts",
    setupFiles: ["test/support/cached-host.ts", "test/support/equal-bytes.ts"],
    reporters: ["default", "./test/support/skips.ts"],
    maxWorkers: "100%",
    sequence: { sequencer: SlowestFirst },
    // A fresh clone has no record of durations, and a filtered run spoils it.
    cache: false,
    // A compile's garbage dies young, and no core is free for the collector's own threads.
    execArgv: ["--max-semi-space-size=128", "--single-threaded-gc"],
    expect: { poll: { timeout: LONGEST_WAIT } },
    testTimeout: 3 * LONGEST_WAIT,
    hookTimeout: 3 * LONGEST_WAIT,
    teardownTimeout: LONGEST_WAIT,
    // Loading the compiler is most of a test file's time, and no test keeps state in a module.
    isolate: false,
    // The compiler loads the build natively, and a test that imports it must get that same copy.
    server: { deps: { external: [/\/dist\//] } },
  },
});
