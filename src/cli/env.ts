import type { Command } from "commander";

/** Ends the command if `--env` is no name, or cannot apply to the package at `path`, if there is just one. */
export function refuseWrongEnv(command: Command, env: string | undefined, path?: string): void {
  if (env === undefined) return;
  if (!/^[^\\/]+$/.test(env)) command.error("error: --env takes a name such as dev, for env/.env.dev.");
  if (path !== undefined && /\.zip$/i.test(path))
    command.error(
      "error: --env fills the placeholders of a project, and a zip is uploaded as it is. Leave it out.",
    );
}
