// One of two outputs, which between them add, replace and remove files and folders.
import { fileURLToPath } from "node:url";
import { writeOutput } from "../../dist/src/output/write-output.js";

export function writeVersion(folder, version, onRecovery = () => undefined) {
  const paths = ["agent.json", `${version}/cards/card.json`, "appPackage.zip"];
  return writeOutput(
    folder,
    paths.map((path) => ({ path, content: version })),
    false,
    onRecovery,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeVersion(process.argv[2], process.argv[3]);
