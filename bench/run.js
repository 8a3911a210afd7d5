// npm run bench -- [--only compile,editor,scale,install,catalog,import,graph,check] [--rounds N] [--catalog permissions.json]
// [--validator PROGRAM]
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
import { measureSideBySide } from "./measure.js";
import { agentOfCatalog, agentWith, agentWithCards, SCALES } from "./sources.js";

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
const microsoft = install(join(scratch, "microsoft"), { ...PEERS, [MICROSOFT_NAME]: "1.0.0" });

// The floor knows the language and does nothing with it: our checks are neither run nor loaded.
const floor = join(scratch, "floor");
cpSync(ours, floor, { recursive: true, verbatimSymlinks: true });
writeFiles(join(floor, "node_modules", MICROSOFT_NAME), {
  "dist/src/tsp-index.js": 'export { $decorators } from "./decorators/index.js";',
});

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

function table(title, headings, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(
    ["", `## ${title}`, "", line(headings), line(headings.map(() => "---")), ...rows.map(line)].join("\n"),
  );
}

const WORK = {
  "4 operations": agentWith(4),
  "4 operations with cards": agentWithCards(4),
  "10 of 1,000 operations": agentWith(10, 1000),
  "10 of 5,000 operations": agentWith(10, 5000),
};

const PARTS = {
  compile() {
    const rows = Object.entries(WORK).map(([name, files]) => {
      const contenders = {
        own: ourCompile(files),
        least: compileWith(floor, files, "--no-emit"),
        other: compileWith(microsoft, files, "--emit", "@typespec/openapi3", "--emit", MICROSOFT_NAME),
      };
      const { own, least, other } = measureSideBySide(contenders, rounds);
      const compare = (key, digits) => [
        own[key].toFixed(digits),
        ratio(own[key], least[key]),
        ratio(own[key], other[key]),
      ];
      return [name, ...compare("seconds", 2), ...compare("megabytes", 0)];
    });
    table(
      "A whole compile",
      ["Work", "CPU s", "× floor", "× Microsoft's", "Peak MB", "× floor", "× Microsoft's"],
      rows,
    );
  },

  editor() {
    const rows = Object.entries(WORK).map(([name, files]) => {
      const { whole, own } = ownShare(files, "editor");
      return [name, whole.toFixed(0), own.toFixed(1), `${((100 * own) / whole).toFixed(1)}%`];
    });
    table("One edit", ["Work", "Compile ms", "Our checks and rules ms", "Share"], rows);
  },

  scale() {
    const rows = Object.entries(SCALES).map(([name, project]) => {
      const sizes = (name === "languages" ? [20, 200] : [100, 1000]).map((count) => {
        const files = project(count);
        const { own, least } = measureSideBySide(
          { own: ourCompile(files), least: compileWith(floor, files, "--no-emit") },
          3,
        );
        return { count, time: ownShare(files, "emit").own, memory: own.megabytes - least.megabytes };
      });
      const pair = (key) => sizes.map((size) => size[key].toFixed(0)).join(" → ");
      return [name, pair("count"), pair("time"), ratio(sizes[1].time, sizes[0].time), pair("memory")];
    });
    table("Ten times as much", ["Of", "Count", "Our ms", "Ratio", "Peak MB above the floor"], rows);
  },

  install() {
    const rows = Object.entries({ "typespec-copilot": ours, "Microsoft's library": microsoft }).map(
      ([name, folder]) => {
        const modules = join(folder, "node_modules");
        const { packages } = JSON.parse(readFileSync(join(modules, ".package-lock.json"), "utf8"));
        const bytes = readdirSync(modules, { recursive: true }).reduce(
          (sum, path) => sum + lstatSync(join(modules, path)).blocks * 512,
          0,
        );
        return [name, Object.keys(packages).length, (bytes / 2 ** 20).toFixed(0)];
      },
    );
    table("An install, with the peers", ["Library", "Packages", "MB on disk"], rows);
  },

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

console.log(
  `Node ${process.version}, TypeSpec ${PEERS["@typespec/compiler"]}, ${cpus().length} × ${cpus()[0]?.model}; medians of ${rounds}.`,
);
for (const part of flags.only?.split(",") ?? Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part))
    throw new Error(`--only takes ${Object.keys(PARTS).join(", ")}, and not ${part}`);
  PARTS[part]();
}
