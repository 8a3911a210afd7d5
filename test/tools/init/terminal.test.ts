import { homedir } from "node:os";
import { PassThrough } from "node:stream";
import { afterEach, describe, expect, test, vi } from "vitest";
import { askForChoices } from "../../../dist/src/cli/init-questions.js";
import { withProgress } from "../../../dist/src/cli/progress.js";
import { findTemplate } from "../../../dist/src/tools/init/templates.js";

describe("questions", () => {
  /** Types each answer once its question is shown. */
  async function answer(given, answers: Record<string, string>) {
    const input = Object.assign(new PassThrough(), { isTTY: true });
    const output = new PassThrough();
    const open = new Map(Object.entries(answers));
    let shown = "";
    output.on("data", (text) => {
      shown += text;
      for (const [question, keys] of open)
        if (shown.includes(question) && open.delete(question)) setImmediate(() => input.write(keys));
    });
    // A prompt ends the stream that it wrote to, unless that is the process's own.
    output.end = () => output;
    const { folder, template } = await askForChoices(given, { input, output });
    return { folder, template: template.name, shown };
  }

  afterEach(() => vi.restoreAllMocks());

  test.each([
    ["\r", "\r", "my-agent", "blank"],
    [" \r", "2\r", "my-agent", "knowledge"],
    [" desk \r", "3\r", "desk", "api"],
    ['"~/my desk"\r', "Graph\r", `${homedir()}/my desk`, "graph"],
  ])("%j and %j choose %s and %s", async (Folder, Template, folder, template) => {
    expect(await answer({}, { Folder, Template })).toMatchObject({ folder, template });
  });

  test("a name that is no template's is refused, and can be mended", async () => {
    const answers = { Template: "oath\r", 'Did you mean "oauth"?': "\x7f\x7futh\r" };
    expect(await answer({ folder: "desk" }, answers)).toMatchObject({ template: "oauth" });
  });

  test("what the command line said is not asked", async () => {
    const withTemplate = await answer({ template: findTemplate("mcp") }, { Folder: "desk\r" });
    expect(withTemplate).toMatchObject({ folder: "desk", template: "mcp" });
    expect((await answer({ folder: "desk" }, { Template: "\r" })).shown).not.toContain("Folder");
  });

  test.each([
    ["Ctrl+C", "\x03", [[process.pid, "SIGINT"]]],
    ["Ctrl+D", "\x04", []],
  ])("%s stops it", async (_, Template, signals) => {
    const kill = vi.spyOn(process, "kill").mockReturnValue(true);
    await expect(answer({}, { Folder: "desk\r", Template })).rejects.toThrow("no answer");
    expect(kill.mock.calls).toEqual(signals);
  });
});

describe("progress", () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  test("a terminal sees the label and the time, and then a clear line, also when the work fails", async () => {
    vi.useFakeTimers();
    vi.stubEnv("TERM", "xterm");
    const written = [];
    const work = () => {
      vi.advanceTimersByTime(1000);
      throw new Error("failed");
    };
    const terminal = { isTTY: true, columns: 80, write: (text) => written.push(text) };
    await expect(withProgress("Reading", work, terminal)).rejects.toThrow("failed");
    expect(written).toEqual(["\r\x1b[KReading...", "\r\x1b[KReading... 1 s", "\r\x1b[K"]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("a pipe sees nothing", async () => {
    const write = vi.fn();
    expect(await withProgress("Reading", () => 7, { isTTY: false, write })).toBe(7);
    expect(write).not.toHaveBeenCalled();
  });
});
