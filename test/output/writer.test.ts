import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hashOf } from "../../dist/src/output/paths.js";
import { recover, WriteError } from "../../dist/src/output/writer.js";
import {
  AGENT,
  compileProject,
  compileSource,
  createProject,
  HEADER,
  readFolder,
  writeFiles,
} from "../support/compile.js";
import { needs } from "../support/needs.js";
import { ROOT } from "../support/workspace.js";
import { ALL, fail, intercept } from "./faults.js";
import { writeVersion } from "./write-version.js";

const FAULTS = new URL("faults.js", import.meta.url).href;
const WRITE = join(ROOT, "test/output/write-version.js");
const TSP = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
const MAIN = join(ROOT, "dist/src/cli/main.js");
const BARE = `${AGENT} namespace Desk {}`;
/** Of a run on another machine. */
const WORK = ".typespec-copilot-writing-00000000-1-00000000";

function folderWith(version) {
  const folder = createProject({ "notes.txt": "mine" });
  writeVersion(folder, version);
  return folder;
}

/** Every file's text, and every folder. */
function stateOf(folder) {
  const files = readFolder(folder);
  return Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .map((name) => name.replaceAll("\\", "/"))
      .map((name) => [name, files[name]?.toString() ?? null]),
  );
}

const filesOf = (state) =>
  Object.fromEntries(
    Object.entries(state).filter(([name, text]) => text !== null && !name.includes("-writing-")),
  );
const withFault = (fault) => ({ env: { ...process.env, FAULT: JSON.stringify(fault) }, encoding: "utf8" });
const run = (fault, ...args) => spawnSync(process.execPath, ["--import", FAULTS, ...args], withFault(fault));
/** The first rename is the journal's. */
const killAfter = (steps, within) => ({ operations: ["rename"], within, at: steps + 1, signal: "SIGKILL" });

function recoveriesIn(folder) {
  const found = [];
  recover(folder, (recovery) => found.push(recovery));
  return found;
}

/** Runs `action` while operations fail, and gives what it throws and whether any did. */
function failing(folder, isFaulty, action) {
  let count = 0;
  let wasHit = false;
  const stop = intercept(ALL, folder, (name, args) => {
    if (!isFaulty(count++, name, args)) return;
    wasHit = true;
    fail(name);
  });
  try {
    action();
    return { wasHit };
  } catch (error) {
    return { wasHit, error };
  } finally {
    stop();
  }
}

function leaveWork(folder, files, name = WORK) {
  writeFiles(join(folder, name), files);
  utimesSync(join(folder, name), 0, 0);
}

describe("at each file operation in turn", () => {
  test.each([
    ["one failure", (count, at) => count === at],
    ["a disk that fails from then on", (count, at) => count >= at],
  ])("%s leaves the output that the result says", (kind, isFaulty) => {
    const [old, fresh] = ["old", "new"].map((version) => stateOf(folderWith(version)));
    const outcomes = new Set();
    for (let at = 0; ; at++) {
      const folder = folderWith("old");
      const { wasHit, error } = failing(
        folder,
        (count) => isFaulty(count, at),
        () => writeVersion(folder, "new"),
      );
      if (!wasHit) break;
      if (error) expect(error).toBeInstanceOf(WriteError);
      outcomes.add(error ? (error.isMixed ? "mixed" : "old") : "new");
      const expected = error ? old : fresh;
      if (!error?.isMixed) expect(filesOf(stateOf(folder)), `at ${at}`).toEqual(filesOf(expected));
      recoveriesIn(folder);
      expect(filesOf(stateOf(folder)), `at ${at}`).toEqual(filesOf(expected));
      expect(readdirSync(folder).join()).not.toContain("-writing-");
    }
    expect([...outcomes].sort()).toEqual(kind === "one failure" ? ["new", "old"] : ["mixed", "new", "old"]);
  });

  test("a kill is recovered by the next run, and no file is missing meanwhile", () => {
    const states = ["old", "new"].map((version) => stateOf(folderWith(version)));
    const outcomes = new Set();
    for (let at = 0; ; at++) {
      const folder = folderWith("old");
      if (run({ within: folder, at, signal: "SIGKILL" }, WRITE, folder, "new").status === 0) break;
      expect(readdirSync(folder)).toEqual(expect.arrayContaining(["agent.json", "appPackage.zip"]));
      recoveriesIn(folder);
      expect(states, `at ${at}`).toContainEqual(stateOf(folder));
      outcomes.add(stateOf(folder)["agent.json"]);
    }
    expect([...outcomes]).toEqual(["old", "new"]);
  });

  test("a recovery that stops is taken up again", () => {
    const old = stateOf(folderWith("old"));
    const killed = folderWith("old");
    run(killAfter(4, killed), WRITE, killed, "new");
    expect(stateOf(killed)["appPackage.zip"]).toBe("new");
    for (let at = 0, wasHit = true; wasHit; at++) {
      const folder = createProject(killed);
      ({ wasHit } = failing(
        folder,
        (count) => count >= at,
        () => recoveriesIn(folder),
      ));
      recoveriesIn(folder);
      expect(filesOf(stateOf(folder)), `at ${at}`).toEqual(filesOf(old));
    }
  });
});

test("a zip that is held open is named, and nothing changes", async () => {
  const { root, outputDir } = await compileSource(BARE);
  const before = stateOf(outputDir);
  writeFiles(root, { "main.tsp": HEADER + BARE.replace("Helps", "Assists") });
  const stop = intercept(["rename"], outputDir, (name, [, to]) => to.endsWith(".zip") && fail(name));
  const { diagnostics } = await compileProject(root).finally(stop);
  expect(diagnostics).toMatchObject([
    { message: expect.stringMatching(/appPackage\.zip": another program.* as it was/) },
  ]);
  expect(stateOf(outputDir)).toEqual(before);
});

test("a disk without hard links is written alike", () => {
  const folder = folderWith("old");
  expect(
    failing(
      folder,
      (_, name) => name === "link",
      () => writeVersion(folder, "new"),
    ),
  ).toEqual({ wasHit: true });
  expect(stateOf(folder)).toEqual(stateOf(folderWith("new")));
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s ends the run once its output is whole",
  needs("posix"),
  (signal) => {
    const folder = folderWith("old");
    expect(run({ ...killAfter(1, folder), signal }, WRITE, folder, "new").signal).toBe(signal);
    expect(stateOf(folder)).toEqual(stateOf(folderWith("new")));
  },
);

test("runs at once all succeed, and leave the output of one", async () => {
  const folder = folderWith("old");
  const versions = ["a", "b", "c", "d"];
  const start = (version) =>
    spawn(
      process.execPath,
      ["--import", FAULTS, WRITE, folder, version],
      withFault({ within: folder, pause: 5 }),
    );
  const ends = await Promise.all(versions.map((version) => once(start(version), "exit")));
  expect(ends.map(([status]) => status)).toEqual([0, 0, 0, 0]);
  expect(versions.map((version) => stateOf(folderWith(version)))).toContainEqual(stateOf(folder));
});

test(
  "a run that has long been silent loses its turn, and changes nothing when it wakes",
  needs("posix"),
  async () => {
    const folder = folderWith("old");
    const fault = withFault({ ...killAfter(1, folder), signal: "SIGSTOP" });
    const child = spawn(process.execPath, ["--import", FAULTS, WRITE, folder, "slow"], fault);
    await once(child.stdout, "data");
    utimesSync(
      join(
        folder,
        readdirSync(folder).find((name) => name.includes("-writing-")),
      ),
      0,
      0,
    );
    writeVersion(folder, "new");
    const waking = setInterval(() => child.kill("SIGCONT"), 20);
    expect(await once(child, "exit").finally(() => clearInterval(waking))).toEqual([1, null]);
    expect(stateOf(folder)).toEqual(stateOf(folderWith("new")));
  },
);

test("recovery keeps what was edited since, and the text that it would have put back", () => {
  const folder = folderWith("old");
  run(killAfter(4, folder), WRITE, folder, "new");
  const edits = { "agent.json": "edited", "new/cards/card.json": "edited", "old/cards/card.json": "edited" };
  writeFiles(folder, edits);
  const [{ keptIn }] = recoveriesIn(folder);
  expect(stateOf(folder)).toMatchObject({ ...edits, "appPackage.zip": "old" });
  expect(filesOf(stateOf(keptIn))).toEqual({ "agent.json": "old", "old/cards/card.json": "old" });
});

describe("a journal", () => {
  const journal = (path, format = 1) => ({
    "journal.json": {
      format,
      steps: [
        { action: "replace", path, hash: hashOf("theirs") },
        { action: "remove", path: "last" },
      ],
    },
    "old-0": "planted",
  });

  test.each(["../beside/file", "link/file"])("cannot reach %s", (path) => {
    const outer = createProject({ "beside/file": "theirs", "out/notes.txt": "mine" });
    symlinkSync(join(outer, "beside"), join(outer, "out/link"), "junction");
    leaveWork(join(outer, "out"), journal(path));
    const [{ keptIn }] = recoveriesIn(join(outer, "out"));
    expect(stateOf(join(outer, "beside"))).toEqual({ file: "theirs" });
    expect(Object.values(stateOf(keptIn))).toContain("planted");
  });

  test("that is damaged has its folder kept", () => {
    const folder = folderWith("old");
    leaveWork(folder, { "journal.json": "{", "old-0": "mine" });
    expect(stateOf(recoveriesIn(folder)[0].keptIn)["old-0"]).toBe("mine");
  });

  test("of a newer format is left for its release", () => {
    const folder = folderWith("old");
    leaveWork(folder, journal("agent.json", 2));
    expect(() => writeVersion(folder, "new")).toThrow("a newer typespec-copilot");
    expect(Object.values(stateOf(folder))).toContain("planted");
    expect(stateOf(folder)["agent.json"]).toBe("old");
  });
});

test("a staging folder of release 0.1 is deleted only if it holds nothing of the user's", async () => {
  const root = createProject({ "main.tsp": HEADER + BARE });
  leaveWork(root, { "old-0": "mine", "new-1": "ours" }, ".typespec-copilot-staging-aaaaaa");
  leaveWork(
    root,
    { 0: "ours", final: "ours" },
    "tsp-output/typespec-copilot/.typespec-copilot-staging-bbbbbb",
  );
  const { diagnostics } = await compileProject(root);
  expect(diagnostics).toMatchObject([{ code: "output-set-aside" }]);
  expect(stateOf(join(root, /replaced-\w+/.exec(diagnostics[0].message)[0]))["old-0"]).toBe("mine");
  expect(Object.keys(stateOf(root)).join()).not.toContain("staging");
});

describe("after a kill", () => {
  test("a compile that fails puts the earlier output back, and the editor does not", async () => {
    const { root, outputDir } = await compileSource(BARE);
    const before = stateOf(outputDir);
    writeFiles(root, { "main.tsp": HEADER + BARE.replace("Helps", "Assists") });
    const output = `typespec-copilot.emitter-output-dir=${outputDir}`;
    run(killAfter(1, outputDir), TSP, "compile", root, "--emit", "typespec-copilot", "--option", output);
    const mixed = stateOf(outputDir);
    expect(filesOf(mixed)).not.toEqual(before);
    await compileProject(root, { designTimeBuild: true, noEmit: true });
    expect(stateOf(outputDir)).toEqual(mixed);

    for (const source of [BARE.replace('"Desk"', '""'), "model A { a: Missing }", "model {"]) {
      const copy = createProject(root);
      writeFiles(copy, { "main.tsp": HEADER + source });
      const result = await compileProject(copy);
      expect(result.errors).not.toEqual([]);
      expect(stateOf(result.outputDir)).toEqual(before);
    }
  });

  test("of init --force, a compile or a refused init puts the user's files back", async () => {
    const root = createProject({ "main.tsp": HEADER + BARE });
    const before = stateOf(root);
    for (let steps = 1; readFileSync(join(root, "main.tsp"), "utf8") === before["main.tsp"]; steps++)
      expect(run(killAfter(steps, root), MAIN, "init", root, "--force").status).not.toBe(0);
    const copy = createProject(root);

    expect(run({ within: root }, MAIN, "init", root).stderr).toMatch(
      /interrupted[^]*already has main\.tsp\./,
    );
    expect(stateOf(root)).toEqual(before);
    expect((await compileProject(copy)).codes).toContain("output-not-written");
    expect(stateOf(copy)).toEqual(before);
    expect((await compileProject(copy)).codes).toEqual([]);
  });
});
