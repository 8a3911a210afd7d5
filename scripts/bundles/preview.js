// The preview's script, with the style sheet that it imports beside it.
import { createRequire } from "node:module";

/** All that adaptive-expressions and its parser use of Node's own modules. */
const NODE_STAND_INS = {
  assert: 'module.exports = (holds) => { if (!holds) throw new Error("Assertion failed"); };',
  os: 'exports.EOL = "\\n";',
  util: 'exports.inspect = { custom: Symbol("inspect") }; exports.TextDecoder = TextDecoder; exports.TextEncoder = TextEncoder;',
};

const nodeStandIns = {
  name: "node-stand-ins",
  setup(build) {
    const namespace = "stand-in";
    build.onResolve({ filter: /^(assert|os|util)$/ }, ({ path }) => ({ path, namespace }));
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: NODE_STAND_INS[path] }));
  },
};

export default {
  entryPoints: ["src/tools/preview/page/main.ts"],
  outfile: "dist/preview/page.js",
  platform: "browser",
  format: "iife",
  target: "es2022",
  // The package's own browser build has no `assert`, and so fails on every expression.
  alias: { "adaptive-expressions": createRequire(import.meta.url).resolve("adaptive-expressions") },
  plugins: [nodeStandIns],
};
