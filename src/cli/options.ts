// The arguments and options that several commands have.
import { Option, type Command } from "commander";

export const PACKAGE_KINDS = "a zip, a package's folder, an Agents Toolkit project or a TypeSpec project";

/** For an option that can be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function formatOption(formats: object, printed: string): Option {
  return new Option("--format <form>", `how to print the ${printed}`)
    .choices(Object.keys(formats))
    .default("text");
}

export function envOption(): Option {
  return new Option("--env <name>", "fill ${{NAME}} from env/.env.<name>");
}

/** Ends the command if `--env` is no name, or cannot apply to the package at `path`, if there is just one. */
export function refuseWrongEnv(command: Command, env: string | undefined, path?: string): void {
  if (env === undefined) return;
  if (!/^[^\\/]+$/.test(env)) command.error("error: --env takes a name such as dev, for env/.env.dev.");
  if (path !== undefined && /\.zip$/i.test(path))
    command.error(
      "error: --env fills the placeholders of a project, and a zip is uploaded as it is. Leave it out.",
    );
}
