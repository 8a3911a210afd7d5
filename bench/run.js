// npm run bench -- [--only targets,compile,scale,editor,preview,install,microsoft,catalog,import,graph,check]
// [--rounds N] [--catalog permissions.json] [--validator PROGRAM]
// docs/performance.md has the method and the targets.
import { cpSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import {
  capture,
  createScratch,
  install,
  MICROSOFT_NAME,
  pack,
  PEERS,
  tspOf,
  writeFiles,
} from "../scripts/scratch.js";
import { largeDescription } from "./large-description.js";
import { measureOnce, measureSideBySide, median } from "./measure.js";
import { startPreview } from "./preview.js";
import { agentOfCatalog, agentWith, agentWithCards, bareService, SCALES } from "./sources.js";

const { values: flags } = parseArgs({
  options: {
    only: { type: "string" },
    rounds: { type: "string", default: "7" },
    catalog: { type: "string" },
    validator: { type: "string" },
  },
});
const rounds = Number(flags.rounds);
const scratch = createScratch();

const ours = install(join(scratch, "ours"), { ...PEERS, [MICROSOFT_NAME]: `file:${pack(scratch)}` });
const CLI = join(ours, "node_modules", MICROSOFT_NAME, "dist/src/cli/main.js");

let projects = 0;
const projectIn = (folder, files) => writeFiles(join(folder, `project${projects++}`), files);
const compileWith = (folder, files, ...args) => ({
  cwd: projectIn(folder, files),
  args: [tspOf(folder), "compile", "main.tsp", ...args],
});
const ourCompile = (files, ...args) => compileWith(ours, files, "--emit", MICROSOFT_NAME, ...args);
const ratio = (a, b) => (a / b).toFixed(2);

function ownShare(files, mode) {
  const script = fileURLToPath(new URL("own-share.js", import.meta.url));
  return JSON.parse(capture(process.execPath, [script, ours, projectIn(ours, files), mode]));
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

function table(title, headings, rows = []) {
  console.log(`\n## ${title}\n`);
  for (const cells of [headings, headings.map(() => "---"), ...rows]) printRow(cells);
}

const timeRow = (work, own, other, target) => [
  work,
  `${ratio(own.seconds, other.seconds)} ×`,
  `${own.seconds.toFixed(2)} s, ${other.seconds.toFixed(2)} s`,
  target,
];

/** Each yields rows of the first table of docs/performance.md. */
const TARGETS = {
  *compile() {
    const floor = (count, ...args) => compileWith(ours, bareService(count), ...args);
    const contenders = {
      own: ourCompile(agentWith(4)),
      bare: floor(4, "--no-emit"),
      described: floor(4, "--emit", "@typespec/openapi3"),
      language: compileWith(installWithoutChecks(), agentWith(4), "--no-emit"),
    };
    // A short run is the noisiest, and the cheapest to repeat.
    const { own, bare, described, language } = measureSideBySide(contenders, 3 * rounds);
    yield timeRow("4 operations to the zip, against the floor", own, bare, "1.12 ×");
    yield timeRow("The same, against the floor with `@typespec/openapi3`", own, described, "–");
    yield timeRow("The library alone, with no checks or output, against the floor", language, bare, "–");
    for (const [count, target] of [
      [1000, "1.06 ×"],
      [5000, "1.00 ×"],
    ]) {
      const pair = { own: ourCompile(agentWith(10, count)), bare: floor(count, "--no-emit") };
      const { own, bare } = measureSideBySide(pair, rounds);
      yield timeRow(`10 operations of ${count.toLocaleString("en")}, against the floor`, own, bare, target);
    }
  },

  *scale() {
    for (const [name, project, count] of [
      ["models in a response, in one object", SCALES.models, 100],
      ["models in a response, 20 to an object", SCALES.groupedModels, 100],
      ["saved MCP tools", SCALES.tools, 2000],
      ["operations that the agent takes", SCALES.operations, 100],
      ["permissions", SCALES.permissions, 100],
      ["languages", SCALES.languages, 20],
    ]) {
      const [many, few] = [10 * count, count].map((each) => ownShare(project(each), "emit").own);
      const work = `Ten times ${count.toLocaleString("en")} ${name}`;
      yield [work, `${(many / few).toFixed(1)} ×`, `${many.toFixed(0)} ms, ${few.toFixed(0)} ms`, "10 ×"];
    }
  },

  *editor() {
    for (const [name, files] of [
      ["4 operations", agentWith(4)],
      ["10 operations of 1,000", agentWith(10, 1000)],
      ["1,000 operations with a `@permission`", SCALES.permissions(1000)],
      ["1,000 operations that the agent takes", agentWith(1000)],
    ]) {
      const { whole, own } = ownShare(files, "editor");
      const share = `${((100 * own) / whole).toFixed(1)}%`;
      yield [`Our share of an edit: ${name}`, share, `${own.toFixed(0)} ms, ${whole.toFixed(0)} ms`, "10%"];
    }
  },

  async *preview() {
    const cold = ourCompile(agentWith(4));
    const preview = await startPreview(CLI, projectIn(ours, agentWith(4)));
    const [saves, compiles] = [[], []];
    for (let round = 0; round < 2 * rounds; round++) {
      compiles.push(measureOnce(cold).wall);
      saves.push(await preview.save());
    }
    preview.stop();
    const work = "A save to the preview's new page, against a cold compile";
    yield timeRow(work, { seconds: median(saves) }, { seconds: median(compiles) }, "0.30 ×");
  },

  *install() {
    yield ["An install with the peers", sizeOf(ours), "", "135 packages, 80 MB"];
  },

  *microsoft() {
    const folder = install(join(scratch, "microsoft"), { ...PEERS, [MICROSOFT_NAME]: "1.0.0" });
    const files = agentWith(10, 5000);
    const theirs = compileWith(folder, files, "--emit", "@typespec/openapi3", "--emit", MICROSOFT_NAME);
    const { own, other } = measureSideBySide({ own: ourCompile(files), other: theirs }, 3);
    yield timeRow("10 operations of 5,000, against Microsoft's library", own, other, "–");
    yield ["An install of Microsoft's library with the peers", sizeOf(folder), "", "–"];
  },
};

/** It knows the language, and does nothing with it. */
function installWithoutChecks() {
  const folder = join(scratch, "language");
  cpSync(ours, folder, { recursive: true, verbatimSymlinks: true });
  const code = join(folder, "node_modules", MICROSOFT_NAME, "dist/src");
  cpSync(join(code, "tsp-index.js"), join(code, "whole.js"));
  writeFiles(code, { "tsp-index.js": 'export { $decorators, $flags, $lib } from "./whole.js";' });
  return folder;
}

function sizeOf(folder) {
  const modules = join(folder, "node_modules");
  const { packages } = JSON.parse(readFileSync(join(modules, ".package-lock.json"), "utf8"));
  const bytes = readdirSync(modules, { recursive: true }).reduce(
    (sum, path) => sum + lstatSync(join(modules, path)).blocks * 512,
    0,
  );
  return `${Object.keys(packages).length} packages, ${(bytes / 2 ** 20).toFixed(0)} MB`;
}

/** Each prints a table of its own. */
const OTHERS = {
  catalog() {
    if (!flags.catalog)
      return console.log("\nTo measure a catalog, pass Microsoft Graph's permissions.json as --catalog.");
    const text = readFileSync(flags.catalog, "utf8");
    const files = agentOfCatalog(JSON.parse(text));
    const contenders = {
      without: ourCompile(files),
      with: ourCompile(
        { ...files, "graph.json": text },
        "--option",
        "typespec-copilot.permission-catalogs=graph.json",
      ),
    };
    const result = measureSideBySide(contenders, rounds);
    const row = [
      result.without.seconds.toFixed(2),
      result.with.seconds.toFixed(2),
      ratio(result.with.seconds, result.without.seconds),
    ];
    table("Least privilege for 50 operations", ["CPU s without the catalog", "With it", "Ratio"], [row]);
  },

  import() {
    const cwd = install(join(scratch, "github"), { "@octokit/openapi": "latest" });
    const paths = [
      "issues#GET,POST",
      "issues/{n}#GET,PATCH",
      "issues/{n}/comments#GET,POST",
      "pulls#GET",
      "pulls/{n}#GET",
      "labels#GET",
      "milestones#GET",
    ];
    const args = [
      CLI,
      ...[
        "import",
        "node_modules/@octokit/openapi/generated/api.github.com.json",
        "--output",
        "imported",
        "--force",
      ],
      ...paths.flatMap((path) => ["--include", `/repos/{owner}/{repo}/${path}`]),
    ];
    const { own } = measureSideBySide({ own: { args, cwd } }, 3);
    table(
      "Importing 10 operations of GitHub's description",
      ["CPU s", "Peak MB"],
      [[own.seconds.toFixed(1), own.megabytes.toFixed(0)]],
    );
  },

  graph() {
    const cwd = projectIn(ours, { "graph.yaml": largeDescription(44_500_000) });
    const args = [
      CLI,
      "import",
      "graph.yaml",
      "--output",
      "imported",
      "--force",
      "--include",
      "/items[0-4]/{id}",
    ];
    const { own } = measureSideBySide({ own: { args, cwd } }, 3);
    table(
      "Importing 10 operations of a 44 MB YAML description",
      ["CPU s", "Peak MB"],
      [[own.seconds.toFixed(1), own.megabytes.toFixed(0)]],
    );
  },

  check() {
    const packages = {
      "4 operations with cards": agentWithCards(4),
      "100 operations with cards": agentWithCards(100),
      "1,000 operations with cards": agentWithCards(1000),
    };
    const rows = Object.entries(packages).map(([name, files]) => {
      const { cwd, args } = ourCompile(files, "--output-dir", "built");
      capture(process.execPath, args, { cwd });
      const [zip] = readdirSync(cwd, { recursive: true }).filter((path) => path.endsWith("appPackage.zip"));
      const contenders = {
        own: { cwd, args: [CLI, "check", zip] },
        ...(flags.validator && { other: { cwd, program: resolve(flags.validator), args: [zip] } }),
      };
      const { own, other } = measureSideBySide(contenders, rounds);
      return [
        name,
        own.seconds.toFixed(2),
        own.megabytes.toFixed(0),
        other ? ratio(own.seconds, other.seconds) : "–",
      ];
    });
    table("Checking a zip", ["Package", "CPU s", "Peak MB", "× the validator's CPU"], rows);
  },
};

const known = ["targets", ...Object.keys(TARGETS), ...Object.keys(OTHERS)];
const parts = flags.only?.split(",") ?? known;
const unknown = parts.find((part) => !known.includes(part));
if (unknown !== undefined) throw new Error(`--only takes ${known.join(", ")}, and not ${unknown}`);

console.log(
  `Node ${process.version}, TypeSpec ${PEERS["@typespec/compiler"]}, ${cpus().length} × ${cpus()[0]?.model}; medians of ${rounds}.`,
);
const targets = Object.entries(TARGETS).filter(([name]) => parts.includes(name) || parts.includes("targets"));
if (targets.length > 0) table("Targets", ["Work", "Figure", "From", "At most"]);
for (const [, measure] of targets) for await (const row of measure()) printRow(row);
for (const [name, measure] of Object.entries(OTHERS)) if (parts.includes(name)) measure();
