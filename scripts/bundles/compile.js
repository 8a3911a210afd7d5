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
  packages: "external",
  minify: false,
  platform: "node",
  format: "esm",
  target: "node20",
};
