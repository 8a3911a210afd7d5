import { error, warning } from "./define.js";

export const projectDiagnostics = {
  "invalid-option": error({
    default: 'The option "{option}" is {value}. It must be {expected}.',
  }),
  "unknown-option": warning({
    default: 'There is no option "{option}", so it has no effect.{suggestion}',
  }),
  "version-too-low": error({
    default:
      "This uses {feature}, which {kind} manifest {version} lacks. The first version that has it is {since}: {remedy}.",
  }),
  "missing-file": error({
    default: 'The {kind} "{path}" does not exist. It was looked for in: {folders}.{suggestion}',
    case: 'The {kind} "{path}" differs in letter case from "{actual}", so it would be found on some systems only. Spell the two alike.',
  }),
  "file-outside-project": error({
    default:
      'The {kind} "{path}" is outside the project, and a package takes the project\'s own files only. Copy it into the project.',
    link: '"{path}" is a link that leads outside the project, and a package takes the project\'s own files only. Copy the file into the project.',
  }),
  "invalid-file": error({ default: "{reason}" }),
  "unresolved-placeholder": error({
    default:
      "{name} has no value, so its placeholder would be uploaded as it is. Set it in {file} or in the environment.{suggestion}",
    nested:
      "The value of {name} holds the placeholder for {nested}, and values are filled only once. Write that value out.",
    key: 'Once it is filled, the key "{key}" is a duplicate in this object. Keep one of the two.',
  }),
  "unknown-token": warning({
    default:
      "{token} is no placeholder, so Copilot would get it as it stands. A variable's name has only letters, digits and _, and starts with no digit. If it is meant as text, write {escape} for its dollar sign.",
    function:
      "{token} includes no file, so Copilot would get it as it stands. The one function is $[file('notes.md')], with a path in single quotes, and not within an included file. If it is meant as text, write {escape} for its dollar sign.",
  }),
  "secret-in-package": error({
    default:
      "The value of {name} would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and name that with @authReferenceId.",
    value:
      "The value of {name} holds that of {secret}, and would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and name that with @authReferenceId.",
    file: '"{path}" holds the value of {name}, and would enter the package, which every user of the agent can read. Take the value out of the file.',
    output:
      '"{path}" would hold the value of {name}, and every user of the agent can read the package. Search the source for that value, and take it out.',
    "env-file":
      '"{path}" is an env file, or a link to one, and would enter the package, which every user of the agent can read. Name another file, and write a placeholder for each value that you need.',
  }),
  "secret-placeholder": warning({
    default:
      "The Agents Toolkit would fill the value of {secret} in here, and every user of the agent can read its package. Keep a secret in an auth registration, and name that with @authReferenceId.",
  }),
  "misplaced-decorator": error({
    default: "@{name} has no effect here. Move it to {home}.",
    capability: '"{key}" has no effect here. Move it to @capabilities on {home}.',
    operation:
      'The capability "{name}" is in no agent, so nothing gets it. Move it into a namespace with @agent.',
  }),
  "duplicate-decorator": error({
    default: "There is already an @{name} here, and only one can count. Merge the two.",
    runtime: '"{name}" is both an MCP server and an Office add-in. Give each its own namespace.',
  }),
};
