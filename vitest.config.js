import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/workspace.ts",
    setupFiles: ["test/support/cached-host.ts", "test/support/equal-bytes.ts"],
    reporters: ["default", "./test/support/skips.ts"],
    maxWorkers: "100%",
    cache: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the compiler is most of a test file's time, and no test keeps state in a module.
    isolate: false,
    // The compiler loads the build natively, and a test that imports it must get that same copy.
    server: { deps: { external: [/\/dist\//] } },
  },
});
