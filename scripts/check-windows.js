// Runs each command of the packed package with Node's Windows build under Wine, and holds it against Linux.
import { spawn } from "node:child_process";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { LEDGER_FILE } from "../dist/src/output/ledger.js";
import { TEMPLATES } from "../dist/src/tools/init/templates.js";
import { ROOT } from "./run.js";
import { createScratch, install, MICROSOFT_NAME, pack, PEERS, writeFiles } from "./scratch.js";
import { SideBySide } from "./side-by-side.js";
import { installWindowsNode, WITHOUT_KEEP_ALIVE } from "./wine.js";

const OUTPUT = "tsp-output/typespec-copilot";
const ZIP = `${OUTPUT}/appPackage.zip`;
const TSP = "node_modules/@typespec/compiler/cmd/tsp.js";
const CLI = "node_modules/typespec-copilot/dist/src/cli/main.js";
const API_KEY = "key-of-this-check";

const scratch = createScratch();
const { node, lack } = installWindowsNode(scratch);
if (lack) {
  console.log(`Skipped: ${lack}.`);
  process.exit();
}

const installed = install(join(scratch, "installed"), {
  ...TEMPLATES.find(({ library }) => library).library.peers,
  ...PEERS,
  "typespec-copilot": `file:${pack(scratch)}`,
});
const both = new SideBySide(scratch, installed, node);

// Three ways to spell a path of the folder. VS Code gives the drive's letter in lower case.
const relative = (path) => (side) => side.path.normalize(path);
const full = (path) => (side) => side.path.join(side.spelling, path);
const asVsCode = (path) => (side) => full(path)(side).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());

const cli = (label, args, options) => both.compare(label, [full(CLI), ...args], options);
const compile = (project, writes, options) =>
  both.compare(`tsp compile ${project}`, [full(TSP), "compile", ".", "--warn-as-error"], {
    cwd: project,
    writes: writes.map((path) => `${project}/${path}`),
    ...options,
  });

function edit(path, change) {
  both.prepare((root) => {
    const before = readFileSync(join(root, path), "utf8");
    if (change(before) === before) throw new Error(`The edit of ${path} changes nothing.`);
    writeFileSync(join(root, path), change(before));
  });
}

/** A copy of a project's sources, as git checks them out on Windows. */
function checkOutWithCrlf(project, copy) {
  both.prepare((root) => {
    const filter = (path) => !/(tsp-output|vendor)$/.test(path);
    cpSync(join(root, project), join(root, copy), { recursive: true, filter });
    for (const entry of readdirSync(join(root, copy), { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isFile()) writeFileSync(path, readFileSync(path, "utf8").replaceAll("\n", "\r\n"));
    }
  });
}

async function startTickets() {
  const server = spawn(process.execPath, [join(ROOT, "samples/api/server.js")], {
    env: { ...process.env, API_KEY, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  for await (const line of createInterface(server.stdout)) return /http:\S+/.exec(line)[0];
  throw new Error("The sample's server did not start.");
}

// Every template, from `init` to its output.
for (const { name, library } of TEMPLATES) {
  await cli(`init ${name}`, ["init", name, "--template", name], {
    writes: [`${name}/main.tsp`],
    hasNewIds: true,
  });
  await compile(name, [library ? `${OUTPUT}/permissions.json` : `${OUTPUT}/${LEDGER_FILE}`]);
}

// `tsp init` writes the path of our copy into setup.mjs.
both.prepare((root) => writeFiles(root, { "scaffolded/.keep": "" }));
const scaffolding = full("node_modules/typespec-copilot/scaffolding.json");
await both.compare("tsp init", [full(TSP), "init", scaffolding, "--template", "blank", "-y"], {
  cwd: "scaffolded",
});
await both.compare("setup.mjs", ["setup.mjs"], {
  cwd: "scaffolded",
  writes: ["scaffolded/package.json"],
  hasNewIds: true,
});

// An agent that takes its operations, card and translations from a library in node_modules.
checkOutWithCrlf("api-library", "desk/node_modules/@contoso/equipment");
edit("desk/node_modules/@contoso/equipment/package.json", (text) =>
  text.replace('"api-library"', '"@contoso/equipment"'),
);
both.prepare((root) => {
  const [, main] = /```tsp\n([^]*?)```/.exec(readFileSync(join(root, "api-library/README.md"), "utf8"));
  writeFiles(join(root, "desk"), {
    "main.tsp": main,
    "tspconfig.yaml": "emit: [typespec-copilot]\noptions: { typespec-copilot: { env: standalone } }\n",
    "env/.env.standalone":
      "TEAMS_APP_ID=00000000-0000-4000-8000-000000000001\nEQUIPMENTAUTH_REGISTRATION_ID=none\n",
  });
});
await compile("desk", [ZIP]);
await both.compare(
  "tsp compile desk, with the drive in both cases",
  [full(TSP), "compile", asVsCode("desk"), "--output-dir", full("desk/elsewhere")],
  { writes: ["desk/elsewhere/typespec-copilot/appPackage.zip"] },
);

// Import, and sync after a checkout and a change of the source.
const description = "api-library/tsp-output/@typespec/openapi3/openapi.v2.yaml";
await cli("import an OpenAPI file", ["import", relative(description), "--output", "from-openapi"], {
  writes: ["from-openapi/main.tsp"],
  hasNewIds: true,
});
for (const [name, source] of [
  ["zip", `api/${ZIP}`],
  ["folder", `plugin/${OUTPUT}`],
])
  await cli(`import a package's ${name}`, ["import", full(source), "--output", `from-${name}`], {
    writes: [`from-${name}/main.tsp`],
  });
await cli(
  "import a permissions file",
  ["import", relative(`oauth/${OUTPUT}/permissions.json`), "--output", "from-permissions"],
  { writes: ["from-permissions/main.tsp"] },
);
checkOutWithCrlf("from-openapi", "synced");
await cli("sync --check", ["sync", "--check"], { cwd: "synced" });
edit(description, (text) => text.replace(/^( +)operationId: .*$/m, "$&\n$1deprecated: true"));
await cli("sync", ["sync", asVsCode("synced")], { writes: ["synced/typespec-copilot.yaml"] });

// A project of Microsoft's library.
both.prepare((root) => {
  writeFiles(join(root, "theirs"), {
    "main.tsp": readFileSync(join(ROOT, "test/cases/compat/op-is-selects/main.tsp")),
    "package.json": JSON.stringify(
      { devDependencies: { ...PEERS, [MICROSOFT_NAME]: "1.0.0" } },
      undefined,
      2,
    ),
    "tspconfig.yaml": `emit: ["${MICROSOFT_NAME}"]\n`,
    "m365agents.yml": `version: v1.8
provision:
  - uses: typeSpec/compile
    with:
      path: ./main.tsp
      outputDir: ./appPackage/.generated
      typeSpecConfigPath: ./tspconfig.yaml
`,
  });
});
checkOutWithCrlf("theirs", "switched");
await cli("switch", ["switch", "switched", "--no-install"], {
  writes: ["switched/package.json", "switched/m365agents.yml"],
});

// The commands that read a package.
await cli("check a zip", ["check", full(`api/${ZIP}`), "--rules", "store"]);
await cli("check a project", ["check", asVsCode("desk"), "--rules", "store", "--format", "sarif"]);
checkOutWithCrlf("api", "grown");
await cli("diff with a CRLF checkout", ["diff", relative(`api/${ZIP}`), "grown"]);
edit("grown/main.tsp", (text) => text.replace(/op openTicket.*/, "$& op closeTicket is Tickets.close;"));
await cli("diff", ["diff", relative(`api/${ZIP}`), "grown"], { status: 1, prints: "closeTicket" });
await both.compare(
  "verify",
  [
    ...WITHOUT_KEEP_ALIVE,
    full(CLI),
    "verify",
    "--server",
    await startTickets(),
    "--header",
    `X-API-Key: ${API_KEY}`,
  ],
  { cwd: "api", prints: "Printer jams" },
);
await cli("preview", ["preview", "desk", "--output", full("pages/desk.html")], {
  writes: ["pages/desk.html"],
});

// Windows finds a file whose name has another case, and the package would then fail elsewhere.
both.prepare((root) => renameSync(join(root, "api/cards/ticket.json"), join(root, "api/cards/Ticket.json")));
await compile("api", [], { status: 1, prints: "cards/Ticket.json" });

process.exit(both.faults > 0 ? 1 : 0);
