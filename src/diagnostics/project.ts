import { error, warning } from "./define.js";

export const projectDiagnostics = {
  "invalid-option": error({
    default: 'The option "{option}" is {value}. It must be {expected}.',
  }),
  "unknown-option": warning({
    default: 'There is no option "{option}", so it has no effect.{suggestion}',
  }),
  "version-too-low": error(
    {
      default:
        "This uses {feature}, which {kind} manifest {version} lacks. The first version that has it is {since}: {remedy}.",
    },
    {
      default:
        "This uses {feature}, which {kind} manifest {version} lacks. The first version that has it is {since}: raise the version that this file states, and its $schema.",
    },
  ),
  "invalid-manifest": error({
    default: "The platform rejects {path} in a version {version} {document}: {reason}",
    version:
      '"{key}" is {version}, and must be a version of the {kind} manifest that the platform takes. Use one of {known}.',
  }),
  "unknown-manifest-version": warning({
    default:
      'The {kind} manifest {version} is newer than this typespec-copilot knows, so it is kept, and checked as {newest}. Update typespec-copilot, or check "{key}".',
    member:
      "Version {newest} of the {document}, the newest that this typespec-copilot knows, would reject {path}: {reason} If version {version} has it, it can stay.",
    placeholder:
      '"{key}" is {version}, which is not known until it is filled, so the file is held against no schema. Write the version out, or give --env.',
  }),
  "missing-file": error({
    default: 'The {kind} "{path}" does not exist. It was looked for in: {folders}.{suggestion}',
    case: 'The {kind} "{path}" differs in letter case from "{actual}", so it would be found on some systems only. Spell the two alike.',
    library:
      'The library {library} names the {kind} "{path}" and does not have it. "{ours}" is not taken in its place, since a library never packs a file of yours. Ask its owner to publish the file, or name yours in a decorator of your own, such as @responseSemantics on the reference.',
    address:
      'The {kind} "{path}" is an address, and the platform takes only a file of the package here. Save the file in the package, and give its path.',
    backslash:
      'The {kind} "{path}" has a backslash, which only Windows takes for the end of a folder. The file is "{actual}": write its path with /.',
    member: 'An API-based message extension needs "{key}" here. Add it, with the path of the file.',
    skill: 'The folder "{path}" has no SKILL.md, in capitals, which is what makes it a skill. {advice}',
    description: 'This runtime names no OpenAPI description. Give the path of one as "url".',
  }),
  "file-outside-project": error(
    {
      default:
        'The {kind} "{path}" is outside the project, and a package takes the project\'s own files only. Copy it into the project.',
      link: '"{path}" is a link that leads outside the project, and a package takes the project\'s own files only. Copy the file into the project.',
      library:
        'The {kind} "{path}" is outside the library {library}, and a library can name its own files only. Its owner must move the file into it.',
      "library-link":
        '"{path}" is a link that leads outside the library {library}, and a library can name its own files only. Its owner must copy the file into it.',
      inclusion:
        'The Agents Toolkit includes only a .txt or .md file that lies in or below the folder of this one, and "{path}" is not such a file. Rename or move it.',
    },
    {
      default:
        'The {kind} "{path}" is outside the package\'s folder, so no zip would hold it. Copy it into that folder, and give its path from this file.',
      link: '"{path}" is a link that leads outside the package\'s folder. Copy the file into that folder.',
    },
  ),
  "invalid-file": error({
    default: "{reason}",
    comment: "JSON has no comments, and the platform refuses a file with one. Remove it.",
    comma: "JSON takes no comma after the last member, and the platform refuses a file with one. Remove it.",
    filled:
      'The Agents Toolkit puts the value of {name} here as it is, which gives no valid JSON. Within quotes, a value needs a backslash before each " and \\, and may have no line break. Without them, it must be JSON itself.',
    "utf-16": "This file is UTF-16, and the platform reads UTF-8 only. Save it as UTF-8.",
  }),
  "duplicate-key": warning({
    default: "The key {key} is in this object twice, and only the last counts. Keep one of the two.",
  }),
  "garbled-text": warning({
    default:
      "This is not UTF-8, so Copilot would get a broken character here. The file may be in a code page such as Windows-1252. Save it as UTF-8.",
  }),
  "unresolved-placeholder": error({
    default:
      "{name} has no value, so its placeholder would be uploaded as it is. Set it in {file} or in the environment.{suggestion}",
    nested:
      "The value of {name} holds the placeholder for {nested}, and values are filled only once. Write that value out.",
    key: 'Once it is filled, the key "{key}" is a duplicate in this object. Keep one of the two.',
    zip: "{token} is still in this zip, and the platform fills nothing. Have the Agents Toolkit make the zip, or write the value out.",
  }),
  "unknown-token": warning(
    {
      default:
        "{token} is no placeholder, so Copilot would get it as it stands. A variable's name has only letters, digits and _, and starts with no digit. If it is meant as text, write {escape} for its dollar sign.",
      function:
        "{token} includes no file, so Copilot would get it as it stands. The one function is $[file('notes.md')], with a path in single quotes, and not within an included file. If it is meant as text, write {escape} for its dollar sign.",
    },
    {
      default:
        "{token} is no placeholder, so Copilot would get it as it stands. A variable's name has only letters, digits and _, and starts with no digit. If it is meant as text in a JSON string, write \\u0024 for its dollar sign.",
      function:
        "{token} includes no file, so Copilot would get it as it stands. The one function is $[file('notes.md')], with a path in single quotes, and not within an included file. If it is meant as text in a JSON string, write \\u0024 for its dollar sign.",
    },
  ),
  "secret-in-package": error(
    {
      default:
        "The value of {name} would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and name that with @authReferenceId.",
      value:
        "The value of {name} holds that of {secret}, and would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and name that with @authReferenceId.",
      file: '"{path}" holds the value of {name}, and would enter the package, which every user of the agent can read. Take the value out of the file.',
      output:
        '"{path}" would hold the value of {name}, and every user of the agent can read the package. Search the source for that value, and take it out.',
      "env-file":
        '"{path}" is an env file, or a link to one, and would enter the package, which every user of the agent can read. Name another file, and write a placeholder for each value that you need.',
    },
    {
      default:
        "The value of {name} would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and give only its id as reference_id.",
      value:
        "The value of {name} holds that of {secret}, and would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and give only its id as reference_id.",
      "env-file":
        '"{path}" is an env file, or a link to one, and every user of the agent can read the package. Take it out. For a value that you need, write a placeholder, which the Agents Toolkit fills when it makes the zip.',
    },
  ),
  "secret-placeholder": warning(
    {
      default:
        "The Agents Toolkit would fill the value of {secret} in here, and every user of the agent can read its package. Keep a secret in an auth registration, and name that with @authReferenceId.",
    },
    {
      default:
        "The Agents Toolkit would fill the value of {secret} in here, and every user of the agent can read its package. Keep a secret in an auth registration, and give only its id as reference_id.",
    },
  ),
  "misplaced-decorator": error({
    default: "@{name} has no effect here. Move it to {home}.",
    capability: '"{key}" has no effect here. Move it to @capabilities on {home}.',
    scope:
      'There is no agent here to have this skill. Remove the scope "{scope}", or move the skill to a namespace with @agent.',
    operation:
      'The capability "{name}" is in no agent, so nothing gets it. Move it into a namespace with @agent.',
  }),
  "duplicate-decorator": error({
    default: "There is already an @{name} here, and only one can count. Merge the two.",
    runtime: '"{name}" is both an MCP server and an Office add-in. Give each its own namespace.',
    plugin:
      '"{name}" is both an agent and a plugin package. Remove @plugin: an agent can have @skill and @connector too.',
  }),
};
