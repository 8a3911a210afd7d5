// `--header` and `--header-env`, for each command that uses the network.
import type { Command } from "commander";
import { HEADER_NAME, HEADER_VALUE } from "../tools/network/access.js";
import { collect } from "./options.js";

export interface HeaderFlags {
  header?: string[];
  headerEnv?: string[];
}

export function addHeaderOptions(command: Command): Command {
  return command
    .option(
      "--header <header>",
      "send 'Name: value' to the address; it is never stored (repeatable)",
      collect,
    )
    .option("--header-env <header>", "the same, from the environment: Name=VARIABLE (repeatable)", collect);
}

/** Ends the command with a usage error for one that is malformed. No message quotes what may be a secret. */
export function readHeaders(command: Command): Record<string, string> {
  const { header = [], headerEnv = [] } = command.opts<HeaderFlags>();
  const refuse = (reason: string): never => command.error(`error: ${reason}`);
  const split = (text: string, separator: string, usage: string): [string, string] => {
    const at = text.indexOf(separator);
    const name = text.slice(0, at).trim();
    return at > 0 && HEADER_NAME.test(name) ? [name, text.slice(at + 1).trim()] : refuse(usage);
  };
  const fromEnvironment = (text: string): [string, string] => {
    const [name, variable] = split(text, "=", "--header-env takes Name=VARIABLE.");
    // A shell may have put the value in place of the variable's name.
    const shown = /^[A-Z][A-Z_]*\d{0,2}[A-Z_]*$/.test(variable) ? `${variable} ` : "";
    const value = Object.hasOwn(process.env, variable) ? process.env[variable]?.trim() : undefined;
    return [name, value || refuse(`The variable ${shown}for the header ${name} is not set, or is empty.`)];
  };

  const headers = new Headers();
  for (const [name, value] of [
    ...header.map((text) => split(text, ":", "--header takes 'Name: value', in quotes.")),
    ...headerEnv.map(fromEnvironment),
  ]) {
    if (value === "" || !HEADER_VALUE.test(value))
      refuse(`The header ${name} is empty, or has a character that HTTP cannot send.`);
    if (headers.has(name)) refuse(`The header ${name} is given twice.`);
    headers.set(name, value);
  }
  return Object.fromEntries(headers);
}
