// Microsoft's card templating is large, and no dependency. The bundle takes the place of the compiled module.
export default {
  entryPoints: ["src/tools/replies/index.ts"],
  outfile: "dist/src/tools/replies/index.js",
  platform: "node",
  format: "esm",
  target: "node20",
  // Those libraries load Node's own modules with `require`.
  banner: {
    js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
  },
};
