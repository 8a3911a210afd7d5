// Does what docs/tutorial.md says, block by block, and compares what it shows. A block is one of:
//   sh          commands; a `text` block after it is what the last one prints
//   diff FILE   an edit. One of added lines alone goes at the file's end.
//   any FILE    a whole file to write or, under tsp-output/, some lines of one that a compile wrote
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { compileProject, createProject } from "./support/compile.js";
import { ROOT } from "./support/workspace.js";

const PROGRAMS = {
  "npx typespec-copilot": [join(ROOT, "dist/src/cli/main.js")],
  "npx tsp": [join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js")],
  node: [],
};
const KEEPS_RUNNING = /^node server|preview$/;
const ADDRESS = /http:\/\/127\.0\.0\.1:\d+/;
/** The page's server takes this address. Here it takes a free port. */
const SHOWN_SERVER = "http://127.0.0.1:3000";
const OUTPUT = "tsp-output/typespec-copilot";

const page = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
const blocks = Array.from(page.matchAll(/^```(\w+) ?(\S*)\n(.*?)^```$/gms), ([, kind, file, text]) => ({
  kind,
  file,
  text,
}));

/** Runs a command to its end or, if it keeps running, until it has printed its address. */
async function run(command, cwd) {
  const program = Object.keys(PROGRAMS).find((name) => command.startsWith(`${name} `));
  // Only what bash and PowerShell read alike: plain words, and plain texts in double quotes.
  expect(command).toMatch(/^([\w./:-]+ |"[\w :-]+" )*([\w./:-]+|"[\w :-]+")$/);
  const words = command.slice(program.length).match(/"[^"]*"|\S+/g);
  const child = spawn(process.execPath, [...PROGRAMS[program], ...words.map((w) => w.replaceAll('"', ""))], {
    cwd,
    env: { ...process.env, NO_COLOR: "1", PORT: "0" },
  });
  const closed = once(child, "close");
  onTestFinished(async () => void (child.kill(), await closed));
  let printed = "";
  const listening = new Promise((done) => {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => {
        printed += text;
        if (KEEPS_RUNNING.test(command) && ADDRESS.test(printed)) done([0]);
      });
  });
  const [status] = await Promise.race([closed, listening]);
  return { status, printed: printed.replaceAll("\r\n", "\n") };
}

function edit(before, diff) {
  const lines = diff.split("\n").slice(0, -1);
  const side = (other) =>
    lines.flatMap((line) => (line.startsWith(other) ? [] : `${line.slice(1)}\n`)).join("");
  const [old, changed] = [side("+"), side("-")];
  if (!old) return before + changed;
  expect(before.split(old), `One place for:\n${diff}`).toHaveLength(2);
  return before.replace(old, () => changed);
}

/** The lines must be there whole and in one run, but for each `…`. */
function expectShown(actual, shown) {
  const pattern = shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*");
  if (!new RegExp(`^${pattern}`, "m").test(actual)) expect(actual).toBe(shown);
}

test("each step of the tutorial gives what the page shows", async () => {
  let cwd = join(createProject(), "clone");
  mkdirSync(cwd);
  const read = (file) => readFileSync(join(cwd, file), "utf8");
  let server = SHOWN_SERVER;
  let preview;

  async function follow(command, shown = "") {
    // The workspace around the project has the packages.
    if (command === "npm install") return;
    if (command.startsWith("cd ")) return void (cwd = resolve(cwd, command.slice(3)));
    const { status, printed } = await run(command.replace(SHOWN_SERVER, server), cwd);
    if (command.startsWith("node ")) [server] = ADDRESS.exec(printed);
    if (command.endsWith("preview")) preview = await (await fetch(ADDRESS.exec(printed)[0])).text();
    expectShown(printed.replaceAll(server, SHOWN_SERVER), shown);
    const findings = (text) => text.match(/\b(error|warning)(:| [\w/-]+:)/g) ?? [];
    expect(findings(printed), printed).toEqual(findings(shown));
    expect(status, printed).toBe(findings(shown).some((each) => each.startsWith("error")) ? 1 : 0);
  }

  for (const [index, { kind, file, text }] of blocks.entries()) {
    if (kind === "sh") {
      const commands = text.trimEnd().split("\n");
      const last = commands.pop();
      for (const command of commands) await follow(command);
      await follow(last, blocks[index + 1]?.kind === "text" ? blocks[index + 1].text : "");
    } else if (kind === "text") expect(blocks[index - 1].kind).toBe("sh");
    else if (file.startsWith(OUTPUT)) expectShown(read(file), text);
    else writeFileSync(join(cwd, file), kind === "diff" ? edit(read(file), text) : text);
  }

  // What the page says in words.
  for (const words of ["Which books are due soon?", "listLoans", "Loans.Read"])
    expect(preview).toContain(words);
  const zip = unzipSync(readFileSync(join(cwd, OUTPUT, "appPackage.zip")));
  expect(Object.keys(zip)).not.toContain("permissions.json");
  for (const name of ["loans-openapi.yml", "loans-apiplugin.json"])
    expect(Buffer.from(zip[name]).toString()).not.toMatch(/renew|ReadWrite/);

  writeFileSync(join(cwd, "main.tsp"), edit(read("main.tsp"), "+  op renewLoan is Loans.renew;\n }\n"));
  const renewing = await compileProject(cwd);
  expect(new Set(renewing.text("loans-openapi.yml").match(/Loans\.Read\w*/g))).toEqual(
    new Set(["Loans.ReadWrite"]),
  );
});
