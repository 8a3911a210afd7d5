import { join } from "node:path";
import { ROOT } from "../run.js";

// esbuild makes a chunk for each set of entry points that share a module, and counts what `import()` loads as one.
// When they all import what every compile loads anyway, that is one chunk and not forty.
const sharingOneChunk = {
  name: "sharing-one-chunk",
  setup(build) {
    const suffix = "?entry";
    build.onResolve({ filter: /^(\.|src\/)/ }, async ({ path, kind, resolveDir }) => {
      if (kind !== "entry-point" && kind !== "dynamic-import") return undefined;
      return { ...(await build.resolve(path, { kind: "import-statement", resolveDir })), suffix };
    });
    build.onLoad({ filter: /\.ts$/ }, (file) => {
      if (file.suffix !== suffix) return undefined;
      const [shared, own] = [join(ROOT, "src/tsp-index.ts"), file.path].map((path) => JSON.stringify(path));
      return { contents: `import ${shared}; export * from ${own};` };
    });
  },
};

// Node takes longer to find and link the many small modules of a compile than to run them. These entry points take the
// place of the compiled ones, and share their chunks: the model's places live in a module, so all that reads
// the model must load the same copy.
export default {
  entryPoints: [
    "src/index.ts",
    "src/tsp-index.ts",
    "src/validate.ts",
    "src/preview/describe/index.ts",
    "src/tools/switch/describe.ts",
    "src/tools/verify/describe.ts",
  ],
  outbase: "src",
  outdir: "dist/src",
  // As deep as the modules that they hold, which find the package's other files by relative paths.
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  plugins: [sharingOneChunk],
  packages: "external",
  minify: false,
  platform: "node",
  format: "esm",
  target: "node20",
};
