// The default icons: a speech bubble with three dots. The store's guidelines ask for a solid background with
// the symbol in the central 120 pixels, and for an outline of white and transparent pixels without padding.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";

const BACKGROUND = [0x3b, 0x4c, 0xca];
const SAMPLES = 4;

/** Whether a point of the unit square is part of the symbol. */
function isInSymbol(x, y) {
  const radius = 0.2;
  const inBox =
    Math.hypot(Math.max(Math.abs(x - 0.5) - 0.3, 0), Math.max(Math.abs(y - 0.39) - 0.19, 0)) <= radius;
  const inTail = y >= 0.7 && x >= 0.22 && x - 0.22 <= 1.25 * (1 - y);
  const inDot = [0.27, 0.5, 0.73].some((centre) => Math.hypot(x - centre, y - 0.39) <= 0.075);
  return (inBox || inTail) && !inDot;
}

function draw(side, margin, toPixel) {
  const png = new PNG({ width: side, height: side });
  const unit = (pixel, sample) => (pixel + (sample + 0.5) / SAMPLES - margin) / (side - 2 * margin);
  for (let index = 0; index < side * side; index++) {
    let hits = 0;
    for (let sample = 0; sample < SAMPLES ** 2; sample++) {
      const x = unit(index % side, sample % SAMPLES);
      const y = unit(Math.floor(index / side), Math.floor(sample / SAMPLES));
      if (isInSymbol(x, y)) hits++;
    }
    png.data.set(toPixel(hits / SAMPLES ** 2), index * 4);
  }
  return PNG.sync.write(png);
}

export function drawIcons(target) {
  const onBackground = (cover) => [...BACKGROUND.map((part) => Math.round(part + (255 - part) * cover)), 255];
  writeFileSync(join(target, "color.png"), draw(192, 44, onBackground));
  writeFileSync(
    join(target, "outline.png"),
    draw(32, 0, (cover) => [255, 255, 255, Math.round(255 * cover)]),
  );
}
