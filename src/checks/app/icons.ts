import type { Report } from "../../diagnostics/report.js";
import type { Icon } from "../../model/types.js";
import { ICON_SIZES } from "../../platform/limits.js";
import { placeOf } from "../../source/place.js";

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
