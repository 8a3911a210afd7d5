import { createRequire } from "node:module";
import type * as Pngjs from "pngjs";
import type { Report } from "../../diagnostics/report.js";
import type { Icon, Project } from "../../model/types.js";
import { ICON_SIZES } from "../../platform/limits.js";
import { placeOf } from "../../source/place.js";

export interface Pixel {
  /** How far it is from the nearest edge. */
  inset: number;
  rgb: number[];
  alpha: number;
}

/** What smoothing and compression may add to a channel. */
export const TOLERANCE = 24;

const PNG_START = "89504e470d0a1a0a0000000d49484452";
const PNG_END = Buffer.from("0000000049454e44ae426082", "hex");

export function checkIcon(icon: Icon, report: Report): void {
  const { kind, writtenPath: path } = icon;
  const fault = findIconFault(icon);
  const values = { path, kind, side: ICON_SIZES[kind] };
  if (fault === "format") report("invalid-icon/format", placeOf(icon), values);
  else if (fault) report("invalid-icon", placeOf(icon), { ...values, ...fault });
}

/** Its size, if it is a PNG of the wrong one. */
export function findIconFault(icon: Icon): "format" | { width: number; height: number } | undefined {
  const bytes = Buffer.from(icon.bytes);
  if (bytes.toString("hex", 0, 16) !== PNG_START || bytes.lastIndexOf(PNG_END) < 24) return "format";
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  return width === ICON_SIZES[icon.kind] && height === width ? undefined : { width, height };
}

export function checkOutlineIcons({ packages, options }: Project, report: Report): void {
  // A project that asks for the store's rule by name hears it from the rule, and only once.
  if (options.namedRules?.includes("outline-icon-colors")) return;
  const own = packages.flatMap(({ app, written }) => app.icons.filter(({ source }) => written ?? source));
  for (const icon of own.filter((each) => each.kind === "outline" && !findIconFault(each))) {
    const pixels = decodeIcon(icon);
    const values = { path: icon.writtenPath };
    const stray = pixels?.find(isStray);
    if (!pixels) report("outline-icon-refused/damaged", placeOf(icon), values);
    else if (pixels.every(isVisible)) report("outline-icon-refused/opaque", placeOf(icon), values);
    else if (stray) {
      const color = `#${Buffer.from(stray.rgb).toString("hex").toUpperCase()}`;
      report("outline-icon-refused", placeOf(icon), { ...values, color });
    }
  }
}

export function isVisible({ alpha }: Pixel): boolean {
  return alpha > TOLERANCE;
}

/** Whether it is neither white nor transparent. */
export function isStray(pixel: Pixel): boolean {
  return isVisible(pixel) && pixel.rgb.some((channel) => channel < 255 - TOLERANCE);
}

export function decodeIcon({ bytes }: Icon): Pixel[] | undefined {
  // Only an author's own icon needs it, and a rule cannot await an import on older compilers.
  const { PNG }: typeof Pngjs = createRequire(import.meta.url)("pngjs");
  // Other decoders take no notice of what follows the image.
  const file = Buffer.from(bytes);
  try {
    const { width, height, data } = PNG.sync.read(
      file.subarray(0, file.lastIndexOf(PNG_END) + PNG_END.length),
    );
    const channel = (offset: number): number => data[offset] ?? 0;
    return Array.from({ length: width * height }, (_, index) => {
      const [x, y] = [index % width, Math.floor(index / width)];
      const inset = Math.min(x, y, width - 1 - x, height - 1 - y);
      const at = index * 4;
      return { inset, rgb: [channel(at), channel(at + 1), channel(at + 2)], alpha: channel(at + 3) };
    });
  } catch {
    return undefined;
  }
}
