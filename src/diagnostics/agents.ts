import { error, warning } from "./define.js";

export const agentDiagnostics = {
  "missing-instructions": error({
    default: 'The agent "{name}" has no instructions, which Copilot requires. Add @instructions("…").',
  }),
  "blank-text": error({
    default: "{label} is blank, which the platform rejects. Write something.",
  }),
  "text-too-long": error({
    default: "{label} has {length} characters, and the platform takes {limit} at most. Shorten it.",
    instructions:
      "The instructions have {length} characters in all, and the platform takes {limit} at most. Shorten them, or move reference material into a knowledge source.",
  }),
  "text-truncated": warning({
    default:
      "{label} has {length} characters{language}, and Copilot may ignore all after the first {limit}. Shorten it.",
  }),
  "string-too-long": warning({
    default:
      "{label} has {length} characters, and Microsoft asks for {limit} at most in any text of a manifest. Shorten it.",
  }),
  "too-many-entries": error({
    default: "There are {count} {things}, and the platform takes {limit} at most. Remove some.",
  }),
  "invalid-guid": error({
    default: '"{value}" is not a GUID, which {key} must be: 32 hexadecimal digits, grouped 8-4-4-4-12.',
  }),
  "invalid-url": error({
    default:
      '{label} is "{url}", which is not an absolute URL. Write it in full, starting with https://, with no spaces.',
  }),
  "custom-extension-ignored": warning({
    default:
      'The agent manifest schema allows no extra keys, so "x-{key}" is left out of it. Remove this @customExtension.',
  }),
  "duplicate-starter-title": warning({
    default:
      'Another starter is already titled "{title}", and users could not tell the two apart. Give this one its own title.',
  }),
  "invalid-starter-dependency": warning({
    default:
      "This starter depends on {capability}, which the agent lacks, so it would never be shown. Grant the capability, or remove the dependency.",
  }),
  "invalid-user-override": error({
    default:
      "The agent has no {capability} capability for users to switch off. Grant it, or remove this override.",
  }),
  "invalid-worker": error({
    default:
      '"{id}" is not a title id, which is one letter, "_" and a GUID. It is not the app id: use the M365_TITLE_ID of the installed agent.',
    "not-an-agent": '"{name}" has no @agent, so it cannot be a worker. Name an agent\'s namespace.',
    cycle:
      '"{name}" is this agent or hands work back to it, so their packages would contain each other. Refer to one of them by its title id.',
  }),
  "invalid-editorial-answers": error({
    default:
      "The agent has both @editorialAnswersUrl and @editorialAnswer, and the manifest holds one or the other. Remove one of the two.",
    threshold: "The thresholds are {min} and {max}. Each must be from 0 to 10, and min may not be above max.",
  }),
  "sensitivity-label-unused": warning({
    default: "A sensitivity label applies to embedded files only, and this agent has none. Remove the label.",
  }),
};
