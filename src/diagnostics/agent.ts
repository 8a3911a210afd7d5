import { error, warning } from "./define.js";

export const agentDiagnostics = {
  "missing-instructions": error(
    {
      default:
        'This agent has no instructions, which agent manifest {version} requires. Add @instructions("…"), or raise the agent-version option to {since}.',
    },
    {
      default:
        'This agent has no instructions, which agent manifest {version} requires. Add "instructions", or raise its "version" to {since}.',
    },
  ),
  "blank-text": error({
    default: "{label} is blank, which the platform rejects. Write something.",
  }),
  "text-too-long": error(
    {
      default: "{label} has {length} characters, and the platform takes {limit} at most. Shorten it.",
      instructions:
        'The instructions have {length} characters in all, and the platform takes {limit} at most. Move each procedure into a skill, which Copilot loads when it needs it: @skill("skills/name"). Reference material can go into a knowledge source.',
    },
    {
      instructions:
        'The instructions have {length} characters in all, and the platform takes {limit} at most. Move each procedure into a skill, which Copilot loads when it needs it: "agent_skills", from version v1.9. Reference material can go into a knowledge source.',
    },
  ),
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
  "invalid-starter-dependency": warning(
    {
      default:
        "This starter depends on {capability}, which the agent lacks, so it would never be shown. Grant the capability, or remove the dependency.",
    },
    {
      default:
        'This starter depends on {capability}, which the agent lacks, so it would never be shown. Add it to "capabilities", or remove it from "depends_on".',
    },
  ),
  "invalid-user-override": error(
    {
      default:
        "The agent has no {capability} capability for users to switch off. Grant it, or remove this override.",
      path: "\"{path}\" picks no capability by its name, which is all that an override can do. Write a path such as $.capabilities[?(@.name == 'WebSearch')].",
    },
    {
      default:
        'The agent has no {capability} capability for users to switch off. Add it to "capabilities", or remove this override.',
    },
  ),
  "invalid-worker": error(
    {
      default:
        '"{id}" is not a title id, which is one letter, "_" and a GUID. It is not the app id: use the M365_TITLE_ID of the installed agent.',
      "not-an-agent": '"{name}" has no @agent, so it cannot be a worker. Name an agent\'s namespace.',
      cycle:
        '"{name}" is this agent or hands work back to it, so their packages would contain each other. Refer to one of them by its title id.',
    },
    {
      cycle:
        '"{name}" is this agent or hands work back to it, so the files name each other in a circle. Remove this worker, or give its title id as "id" in place of "file".',
    },
  ),
  "too-many-workers": error({
    default:
      "This agent's package would hold more than {limit} workers, because a shared worker is packed once for each way to it. Name the shared workers by their title ids.",
  }),
  "invalid-editorial-answers": error(
    {
      default:
        "The agent has both @editorialAnswersUrl and @editorialAnswer, and the manifest holds one or the other. Remove one of the two.",
      threshold:
        "The thresholds are {min} and {max}. Each must be from 0 to 10, and min may not be above max.",
    },
    {
      default:
        '"editorial_answers" has both "url" and "answers", and may have one or the other. Remove one of the two.',
    },
  ),
  "sensitivity-label-unused": warning({
    default: "A sensitivity label applies to embedded files only, and this agent has none. Remove the label.",
  }),

  "duplicate-capability": error({
    default: "The agent already has {capability}, and may have each capability once. Merge the two.",
  }),
  "scope-not-literal": error({
    default:
      '"{key}" needs a literal string, or a list of literals. A type names nothing, and leaving it out would widen {capability}.',
  }),
  "invalid-scope": error({
    unknown: '{capability} has no "{key}", and ignoring it could widen what the agent reads.{suggestion}',
    twice: '"{key}" is given twice, under two spellings. Keep one.',
    missing: '{capability} needs "{key}" here, and it may not be empty.',
    duplicate: 'This entry is already in "{key}", and the platform rejects a repeat. Remove it.',
    "part-type": '"{value}" is not a part type. The only one is "OneNotePart".',
  }),
  "empty-scope": error({
    default:
      '"{key}" is empty. The manifest cannot say "nothing", and without the list {capability} has no such limit. Add an entry, or leave the list out if that is what you mean.',
    entry: "This entry of {capability} names nothing. Fill it in, or remove it.",
  }),
  "unlimited-scope": warning({
    default:
      '"{key}" is empty, which does not mean "nothing": {capability} then has no such limit. Add an entry, or leave the list out if that is what you mean.',
  }),
  "invalid-web-site": error({
    default: '"{url}" is not an absolute URL. Start the site with https://.',
    deep: '"{url}" has {count} path segments, and a web search site may have 2 at most. Use "{shorter}", which covers more.',
    query: '"{url}" has a query, which a web search site may not have. Use "{shorter}".',
  }),
  "invalid-sharepoint-url": error({
    default:
      '"{url}" is not an absolute URL. Give the full path of the site, library, folder or file, starting with https://.',
  }),
  "sharepoint-sharing-link": warning({
    default:
      '"{url}" is a link for sharing or viewing, and Copilot finds content by its path only. Open the item\'s details in SharePoint, and copy its path.',
    known:
      '"{url}" is a link for sharing or viewing, and Copilot finds content by its path only. Use "{path}".',
  }),
  "sharepoint-option-ignored": warning({
    default: '"{key}" counts only together with "{needed}", which this entry lacks. Add that.',
  }),
  "invalid-kql": error({
    default: "These search terms have {fault}, so they are not a KQL query. Balance the two ends.",
  }),
  "kql-misread": warning({
    default:
      'KQL searches for the word "{word}". Write {operator} for the operator, or put the phrase in quotes.',
    operand:
      "{operator} has nothing on one side, so it joins no conditions. Add the missing one, or remove it.",
    space:
      'KQL takes "{term}" for text to search for, and not for a condition. Write property, operator and value with no space between them.',
    wildcard:
      'KQL takes "*" only at the end of a word, so "{term}" would not match endings. Give the start of the word.',
    date: '"{date}" is not a date, so the condition would match nothing. Write it as year-month-day.',
  }),
  "email-scope-ignored": warning(
    {
      default:
        "The limits on Email do not hold for EmailActions, which acts on the user's whole mailbox. Remove EmailActions, or suppress this if that is what you mean.",
    },
    {
      default:
        "The limits on Email do not hold for EmailActions, which acts on the user's whole mailbox. Remove EmailActions, or pass --disable email-scope-ignored if that is what you mean.",
    },
  ),
  "invalid-teams-url": warning({
    default:
      '"{url}" is not a link to a team, channel or chat, so Copilot would find nothing there. Copy the link from Teams: its path starts with /l/team/, /l/channel/ or /l/chat/.',
  }),
  "invalid-mailbox": error({
    default: '"{value}" is not an email address. Give the mailbox\'s SMTP address, such as desk@example.com.',
  }),
  "invalid-dataverse-source": error({
    default:
      '"{value}" is not a bare host name. Write it without a scheme or a path, such as example.crm.dynamics.com.',
  }),
  "embedded-file-type": error({
    default: '"{path}" cannot be embedded. Save it as .docx, .doc, .pptx, .ppt, .xlsx, .xls, .pdf or .txt.',
  }),
  "embedded-csv": warning({
    default:
      'Microsoft does not list .csv among the types that can be embedded, so "{path}" may be refused. Save it as .xlsx or .txt.',
  }),
  "embedded-file-too-large": error({
    default:
      '"{path}" has {size} bytes, and an embedded file may have {limit} (1 MB) at most. Split it, or keep it in SharePoint.',
  }),
};
