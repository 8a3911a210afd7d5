// The store's guidelines for the two icons. One that the platform refuses anyway is left alone.
import {
  decodeIcon,
  findIconFault,
  isStray,
  isVisible,
  TOLERANCE,
  type Pixel,
} from "../../checks/app/icons.js";
import type { Icon, Project } from "../../model/types.js";
import { placeOf } from "../../source/place.js";
import { defineRule } from "../rule.js";

const OUTLINE_PADDING = 2;
const SAFE_SIDE = 120;

const UNREADABLE = '"{path}" cannot be decoded as a PNG. Export it again.';

const outlineColors = defineRule({
  name: "outline-icon-colors",
  description: "The outline icon is white on transparent, without padding.",
  messages: {
    unreadable: UNREADABLE,
    default: '"{path}" must be a white symbol on a transparent background for the store. Export it so.',
    padding:
      '"{path}" has {padding} empty pixels on every side, and the store wants none. Let the symbol fill it.',
  },
  check(project, advise) {
    for (const icon of iconsOf(project, "outline")) {
      const pixels = decodeIcon(icon);
      const visible = pixels?.filter(isVisible) ?? [];
      const padding = Math.min(...visible.map(({ inset }) => inset));
      if (!pixels) advise("unreadable", placeOf(icon), { path: icon.path });
      else if (visible.some(isStray) || visible.length === 0 || visible.length === pixels.length)
        advise("default", placeOf(icon), { path: icon.path });
      else if (padding > OUTLINE_PADDING) advise("padding", placeOf(icon), { path: icon.path, padding });
    }
  },
});

const colorSafeArea = defineRule({
  name: "color-icon-safe-area",
  description: "The colour icon has its symbol in the middle of an even background.",
  messages: {
    unreadable: UNREADABLE,
    default:
      '"{path}" is not all one colour, or all transparent, outside its central {side} by {side} pixels, where it may be cropped. Keep the symbol within them.',
  },
  check(project, advise) {
    for (const icon of iconsOf(project, "color")) {
      const pixels = decodeIcon(icon) ?? [];
      const margin = (Math.sqrt(pixels.length) - SAFE_SIDE) / 2;
      const [corner] = pixels;
      if (!corner) advise("unreadable", placeOf(icon), { path: icon.path });
      else if (pixels.some((pixel) => pixel.inset < margin && !isBackground(pixel, corner)))
        advise("default", placeOf(icon), { path: icon.path, side: SAFE_SIDE });
    }
  },
});

function isBackground({ rgb, alpha }: Pixel, corner: Pixel): boolean {
  if (corner.alpha <= TOLERANCE) return alpha <= TOLERANCE;
  const isAlike = rgb.every((channel, index) => Math.abs(channel - (corner.rgb[index] ?? 0)) <= TOLERANCE);
  return alpha >= 255 - TOLERANCE && isAlike;
}

function iconsOf({ packages }: Project, kind: Icon["kind"]): Icon[] {
  return packages
    .flatMap(({ app }) => app.icons)
    .filter((icon) => icon.kind === kind && !findIconFault(icon));
}

export const STORE_ICON_RULES = [outlineColors, colorSafeArea];
