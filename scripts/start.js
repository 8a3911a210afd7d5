// Compiles a sample, and says where its zip is.
import { statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runNode } from "./run.js";

const output = join(ROOT, "tsp-output");
runNode("node_modules/@typespec/compiler/cmd/tsp.js", "compile", "samples/knowledge", "--output-dir", output);
const zip = join(output, "typespec-copilot/appPackage.zip");
console.log(`The app package is ${zip} (${statSync(zip).size.toLocaleString("en")} bytes).`);
