import { error, warning } from "./define.js";

export const outputDiagnostics = {
  "package-too-large": error({
    default:
      "The zip would have {size}, and the platform takes {limit} at most. Embed fewer or smaller files.",
  }),
  "output-not-written": error({
    default: 'The output could not be written to "{path}": {cause}. The earlier output is as it was.',
    foreign:
      '"{path}" exists and was not written by typespec-copilot, so nothing was written. Move it away, or choose another emitter-output-dir.',
  }),
  "output-set-aside": warning({
    default:
      'Another tool had written {names} in the output folder. What it wrote is now in "{folder}", which you can delete.',
  }),
};
