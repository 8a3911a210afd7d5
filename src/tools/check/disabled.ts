// The warnings that a command line or a project has switched off.
import { catalogue } from "../../diagnostics/catalogue.js";
import { RULES } from "../../linter/index.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { InputError } from "../../source/input-error.js";
import { didYouMean } from "../../source/suggest.js";
import { readSettings } from "../project/settings.js";

/** Gives a function that tells them by their full code. Errors cannot be switched off. */
export function readDisabled(
  flags: readonly string[],
  folders: readonly string[],
): (code: string) => boolean {
  const { disable } = readSettings(folders);
  for (const { code, at } of disable) {
    const fault = findCodeFault(code);
    if (fault) throw new InputError(at.file, at.offset, fault);
  }
  const all = new Set([...flags, ...disable.map(({ code }) => code)].map(toOwnCode));
  return (code) => all.has(toOwnCode(code));
}

function toOwnCode(code: string): string {
  return code.replace(new RegExp(`^(${LIBRARY_NAME}|${MICROSOFT_NAME})/`), "");
}

/** Why it cannot be switched off, if so. Another library's code has its name in front, and is taken on trust. */
export function findCodeFault(written: string): string | undefined {
  const code = toOwnCode(written);
  const severities = new Map(Object.entries(catalogue).map(([name, { severity }]) => [name, severity]));
  for (const name of [...RULES.map((rule) => rule.name), "no-interface", "deprecated"])
    severities.set(name, "warning");
  if (severities.get(code) === "error")
    return `"${code}" is an error, which the platform would reject, and only a warning can be switched off.`;
  return severities.has(code) || code.includes("/")
    ? undefined
    : `There is no warning "${code}".${didYouMean(code, severities.keys())}`;
}
