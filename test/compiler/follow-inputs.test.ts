// Runs the real `tsp compile --watch`. A change that it misses shows as a test that never ends.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { AGENT, createProject, HEADER, writeFiles } from "../support/compile.js";
import { needs } from "../support/needs.js";
import { ROOT } from "../support/workspace.js";

const TSP = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
const COMPILE_END = /Compilation completed|Diagnostics were reported/g;

function watch(files, ...options) {
  const root = createProject(files);
  const temporary = createProject();
  const args = [TSP, "compile", ".", "--watch", "--emit", "typespec-copilot"];
  const child = spawn(
    process.execPath,
    [...args, ...options.flatMap((each) => ["--option", `typespec-copilot.${each}`])],
    {
      cwd: root,
      env: { ...process.env, TMPDIR: temporary },
    },
  );
  onTestFinished(() => child.kill());
  let printed = "";
  child.stdout.on("data", (data) => (printed += data));
  const until = async (isSo) => {
    while (!isSo()) await once(child.stdout, "data");
  };
  const compiles = () => printed.match(COMPILE_END)?.length ?? 0;
  return {
    root,
    temporary,
    child,
    compiles,
    /** As an editor that saves by renaming. */
    save(path, content) {
      printed = "";
      writeFiles(root, { [`${path}~`]: content });
      renameSync(join(root, `${path}~`), join(root, path));
    },
    prints: (text) => until(() => printed.includes(text)),
    writes: (text, path = "tsp-output/typespec-copilot/declarativeAgent.json") =>
      until(
        () =>
          printed.includes("Compilation completed") && readFileSync(join(root, path), "utf8").includes(text),
      ),
  };
}

const FROM_FILE = `${HEADER} @agent("Desk", "Helps.") @instructions("$[file('notes.md')]") namespace Desk {}`;

test("follows files that are missing, written, replaced, shadowed and deleted", async () => {
  const session = watch({ "main.tsp": FROM_FILE }, "env=dev");
  await session.prints("missing-file");
  session.save("env/.env.dev", "WHO=readers");
  session.save("notes.md", "Help ${{WHO}}.");
  await session.writes("Help readers.");
  writeFiles(session.root, { "notes.md": "Serve ${{WHO}}." });
  await session.writes("Serve readers.");
  session.save("env/.env.dev", "WHO=guests");
  await session.writes("Serve guests.");
  session.save("appPackage/notes.md", "Nearer.");
  await session.writes("Nearer.");
  rmSync(join(session.root, "appPackage"), { recursive: true });
  await session.writes("Serve guests.");
  session.save("appPackage/manifest.json", "{");
  await session.prints("invalid-file");
});

test("follows a file of a linked library", async () => {
  const folder = createProject({
    "package.json": { name: "rules", tspMain: "main.tsp" },
    "main.tsp": 'const rules = #{ file: "notes.md" };',
    "notes.md": "Help.",
  });
  const session = watch({ "main.tsp": `${HEADER} ${AGENT} namespace Desk {}` });
  await session.writes("Answer");
  mkdirSync(join(session.root, "node_modules"));
  symlinkSync(folder, join(session.root, "node_modules/rules"), "junction");
  session.save("main.tsp", `import "rules"; ${HEADER} ${AGENT} @instructions(rules) namespace Desk {}`);
  await session.writes("Help.");
  writeFiles(folder, { "notes.md": "Serve." });
  await session.writes("Serve.");
});

test("follows TypeSpec that is saved by renaming, the Toolkit's file and a catalog", async () => {
  const source = `${HEADER} ${AGENT} namespace Desk {}`;
  const session = watch({ "main.tsp": source }, "permission-catalogs=catalog.json");
  await session.prints("missing-file");
  session.save("catalog.json", "{");
  await session.prints("invalid-file");
  session.save("catalog.json", { permissions: {} });
  for (const word of ["Assists", "Aids", "Serves"]) {
    session.save("main.tsp", `${source} model A { a: Missing }`);
    await session.prints("invalid-ref");
    session.save("main.tsp", source.replace("Helps", word));
    await session.writes(word);
  }
  session.save("m365agents.yml", "provision:\n  - uses: typeSpec/compile\n");
  await session.prints("m365agents.yml");
});

test("rests though it writes among its inputs, and leaves nothing behind", needs("posix"), async () => {
  const config = { options: { "typespec-copilot": { "emitter-output-dir": "{project-root}" } } };
  const session = watch({ "main.tsp": FROM_FILE, "notes.md": "Help.", "tspconfig.yaml": config });
  await session.writes("Help.", "declarativeAgent.json");
  // Several of its looks at the files. A slow machine can only make this pass.
  await setTimeout(1000);
  expect([session.compiles(), readdirSync(session.temporary).length]).toEqual([1, 1]);
  session.child.kill("SIGINT");
  await once(session.child, "exit");
  expect(readdirSync(session.temporary)).toEqual([]);
});
