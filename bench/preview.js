// Times the way from a saved file to the preview's update for the page, with the real command.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";

const linesOf = (input) => createInterface({ input })[Symbol.asyncIterator]();

async function lineWith(lines, text) {
  for (let line = await lines.next(); !line.done; line = await lines.next())
    if (line.value.includes(text)) return line.value;
  throw new Error(`The preview ended before it said "${text}".`);
}

/** Each `save` changes the agent's instructions, and gives the seconds until a page is sent them. */
export async function startPreview(cli, cwd) {
  const child = spawn(process.execPath, [cli, "preview"], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill());
  const [url] = /http:\S+/.exec(await lineWith(linesOf(child.stdout), "http:"));
  const [response] = await once(get(`${url}events`), "response");
  const events = linesOf(response);
  const main = join(cwd, "main.tsp");
  const source = readFileSync(main, "utf8");
  let saves = 0;
  return {
    async save() {
      const mark = `Edit ${++saves}.`;
      const start = performance.now();
      writeFileSync(main, source.replace('@instructions("', `$&${mark} `));
      await lineWith(events, mark);
      return (performance.now() - start) / 1000;
    },
    stop() {
      response.destroy();
      child.kill();
    },
  };
}
