// The command of every release loads this path in the project's copy of the package, so its signature must stay.
import { preview as run, type PreviewOptions } from "../tools/preview/index.js";

export const preview = (project: string, options: PreviewOptions): Promise<void> =>
  run(project, options, console);
