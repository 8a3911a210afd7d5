import { readFileSync } from "node:fs";

/** The icons of an app that has none of its own. scripts/draw-icons.js draws them during the build. */
export function defaultIcon(kind: "color" | "outline"): Uint8Array {
  return readFileSync(new URL(`../../icons/${kind}.png`, import.meta.url));
}
