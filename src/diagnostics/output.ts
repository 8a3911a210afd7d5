import { error, warning } from "./define.js";

export const outputDiagnostics = {
  "package-too-large": error(
    {
      default:
        "The zip would have {size}, and the platform takes {limit} at most. Embed fewer or smaller files.",
    },
    {
      default: "The zip has {size}, and the platform takes {limit} at most. Embed fewer or smaller files.",
    },
  ),
  "output-not-written": error({
    default: 'The output could not be written to "{path}": {cause}. The earlier output is as it was.',
    mixed:
      'The output could not be written to "{path}": {cause}. Some files there are new and some old, so do not upload them. The next compile mends that.',
    foreign:
      '"{path}" exists and was not written by typespec-copilot, so nothing was written. Move it away, or choose another emitter-output-dir.',
    damaged:
      '"{ledger}", the list of what typespec-copilot wrote, is damaged: {damage}. So {names} may be yours, and nothing was written. Restore the list, or move those files away.',
    newer:
      '"{ledger}" has format {format}, which a newer typespec-copilot wrote, so nothing was written. Update typespec-copilot, or choose another emitter-output-dir.',
    project:
      "An init or import was interrupted in this project, and this compile read some of its files. The earlier files are back now. Run that command again, or compile again to go on without it.",
  }),
  "output-set-aside": warning({
    default:
      'Another tool had written {names} in the output folder. What it wrote is now in "{folder}", which you can delete.',
    edited:
      'Someone had changed {names} in the output folder, and Copilot gets only what the source says. The changed text is now in "{folder}". Make the change in the source, and delete that folder.',
    interrupted:
      'Files that an interrupted run had replaced are in "{folder}". Take what you need, and delete that folder.',
  }),
  "output-list-damaged": warning({
    default:
      '"{ledger}", the list of what typespec-copilot wrote, was damaged: {damage}. It is written anew. Delete any file of an earlier compile that is left in its folder.',
  }),
};
