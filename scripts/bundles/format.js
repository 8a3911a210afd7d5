// An import formats with one fixed release, which is no dependency. The bundle takes the place of the compiled module.
export default {
  entryPoints: ["src/tools/import/write/format.ts"],
  outfile: "dist/src/tools/import/write/format.js",
  platform: "node",
  format: "esm",
  target: "node20",
};
