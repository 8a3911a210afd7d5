import { homedir } from "node:os";
import { PassThrough } from "node:stream";
import { afterEach, describe, expect, test, vi } from "vitest";
import { askForChoices } from "../../../dist/src/cli/init-questions.js";
import { withProgress } from "../../../dist/src/cli/progress.js";
import { findTemplate } from "../../../dist/src/tools/init/templates.js";

describe("questions", () => {
  async function answer(given, typed) {
    const [input, output] = [new PassThrough(), new PassThrough()];
    const asking = askForChoices(given, input, output);
    input.write(typed);
    const { folder, template } = await asking;
    return { folder, template: template.name, shown: output.read().toString() };
  }

  test.each([
    ["\n\n", "my-agent", "blank"],
    [" desk \n3\n", "desk", "api"],
    ['"~/my desk"\nGraph\n', `${homedir()}/my desk`, "graph"],
  ])("%j chooses %s and %s", async (typed, folder, template) => {
    expect(await answer({}, typed)).toMatchObject({ folder, template });
  });

  test("what the command line said is not asked", async () => {
    const withTemplate = await answer({ template: findTemplate("mcp") }, "desk\n");
    expect(withTemplate).toEqual({ folder: "desk", template: "mcp", shown: "Folder (my-agent): " });
    expect((await answer({ folder: "desk" }, "mcp\n")).shown).not.toContain("Folder");
  });

  test("a wrong template is asked for again", async () => {
    const { template, shown } = await answer({ folder: "desk" }, "0\ngrpah\n5\n");
    expect(template).toBe("graph");
    expect(shown).toContain('There is no template "0". Choose one of');
    expect(shown).toContain('Did you mean "graph"?');
  });

  test("the end of the input stops it", async () => {
    await expect(askForChoices({}, new PassThrough().end("desk\n"), new PassThrough())).rejects.toThrow(
      "no answer",
    );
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
