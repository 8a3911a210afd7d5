// Takes Microsoft Graph's permissions.json and provisioningInfo.json through import, compile and emit, and
// fails unless they come out with the same meaning. The comparison shares no code with the library.
// Usage: node scripts/graph-round-trip.js FOLDER
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { importPermissions } from "../dist/src/tools/import/permissions/index.js";
import { readText } from "../dist/src/source/read-file.js";
import { ROOT } from "./run.js";

const FILES = ["permissions.json", "provisioningInfo.json"];
const SHOWN = 10;

const sorted = (object) => Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
const fact = (...parts) => JSON.stringify(parts);

/** Everything that the two files in a folder say, as sets of facts by kind. */
function meaningOf(folder) {
  const [{ permissions }, { permissionDeployments }] = FILES.map((name) =>
    JSON.parse(readFileSync(join(folder, name), "utf8")),
  );
  const facts = { permissions: [], schemes: [], grants: [], marks: [], deployments: [] };
  for (const [name, { schemes, pathSets, ...rest }] of Object.entries(permissions)) {
    facts.permissions.push(fact(name, sorted(rest)));
    for (const [key, scheme] of Object.entries(schemes)) facts.schemes.push(fact(name, key, sorted(scheme)));
    for (const { schemeKeys, methods, paths, ...terms } of pathSets) {
      for (const [path, text] of Object.entries(paths)) {
        const { least = "", AlsoRequires = "" } = Object.fromEntries(
          text.split(";").map((part) => part.split("=")),
        );
        for (const scheme of schemeKeys) {
          const grants = methods.map((method) =>
            fact(name, scheme, method, path, AlsoRequires.split(",").sort(), sorted(terms)),
          );
          facts.grants.push(...grants);
          if (least.split(",").includes(scheme)) facts.marks.push(...grants);
        }
      }
    }
  }
  for (const [name, entries] of Object.entries(permissionDeployments)) {
    // Graph's own reader takes a missing isEnabled for false.
    facts.deployments.push(...entries.map((entry) => fact(name, sorted({ isEnabled: false, ...entry }))));
  }
  return Object.fromEntries(Object.entries(facts).map(([kind, list]) => [kind, new Set(list)]));
}

/** Gives the output folder, or nothing if the compile fails or warns. */
async function importAndCompile(source, project) {
  const { files, notes, options } = await importPermissions(
    ...FILES.map((name) => readText(join(source, name), Infinity)),
  );
  for (const note of notes) console.log(note);
  for (const { path, content } of files) writeFileSync(join(project, path), content);
  const config = { emit: ["typespec-copilot"], options: { "typespec-copilot": options } };
  writeFileSync(join(project, "tspconfig.yaml"), JSON.stringify(config));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/typespec-copilot"), "junction");
  symlinkSync(join(ROOT, "node_modules/@typespec"), join(project, "node_modules/@typespec"), "junction");

  const tsp = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
  const { status } = spawnSync(process.execPath, [tsp, "compile", ".", "--warn-as-error"], {
    cwd: project,
    stdio: "inherit",
  });
  return status === 0 ? join(project, "tsp-output/typespec-copilot") : undefined;
}

function isSame(before, after) {
  const differences = Object.entries(before).map(([kind, facts]) => {
    const lost = [...facts].filter((each) => !after[kind].has(each));
    const added = [...after[kind]].filter((each) => !facts.has(each));
    console.log(`${kind}: ${facts.size} read, ${lost.length} lost, ${added.length} added`);
    for (const each of lost.slice(0, SHOWN)) console.log(`  - ${each}`);
    for (const each of added.slice(0, SHOWN)) console.log(`  + ${each}`);
    return lost.length + added.length;
  });
  return differences.every((count) => count === 0);
}

const source = process.argv[2];
if (source === undefined || !FILES.every((name) => existsSync(join(source, name)))) {
  console.error(`Name the folder that holds ${FILES.join(" and ")}.`);
  process.exit(2);
}
const project = mkdtempSync(join(tmpdir(), "graph-round-trip-"));
try {
  const output = await importAndCompile(source, project);
  process.exitCode = output !== undefined && isSame(meaningOf(source), meaningOf(output)) ? 0 : 1;
} finally {
  rmSync(project, { recursive: true });
}
