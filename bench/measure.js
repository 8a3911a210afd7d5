import { readFileSync } from "node:fs";
import { join } from "node:path";
import { capture } from "../scripts/scratch.js";

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The CPU seconds, peak memory and wall seconds of one run of a script, or of a program that ends by running one. */
export function measureOnce({ program = process.execPath, args, cwd }) {
  const usage = join(cwd, "usage.json");
  const preload = new URL("usage.js", import.meta.url).href;
  const start = performance.now();
  capture(program, args, {
    cwd,
    env: { ...process.env, NODE_OPTIONS: `--import ${preload}`, BENCH_USAGE: usage },
  });
  return { wall: (performance.now() - start) / 1000, ...JSON.parse(readFileSync(usage, "utf8")) };
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them alike. */
export function measureSideBySide(contenders, rounds) {
  const runs = Array.from({ length: rounds }, () => Object.values(contenders).map(measureOnce));
  const medians = Object.keys(contenders).map((name, index) => {
    const of = (key) => median(runs.map((round) => round[index][key]));
    return [name, { seconds: of("seconds"), megabytes: of("megabytes") }];
  });
  return Object.fromEntries(medians);
}
