// Compiles a sample through the top-level tspconfig.yaml, and says where its zip is.
import { statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runNode } from "./run.js";

runNode(
  "node_modules/@typespec/compiler/cmd/tsp.js",
  "compile",
  "samples/knowledge/main.tsp",
  "--config",
  "tspconfig.yaml",
);
const zip = join(ROOT, "tsp-output/typespec-copilot/appPackage.zip");
console.log(`The app package is ${zip} (${statSync(zip).size.toLocaleString("en")} bytes).`);
