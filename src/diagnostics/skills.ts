import { error, warning } from "./define.js";

export const skillDiagnostics = {
  "invalid-skill-folder": error({
    default:
      '"{folder}" is no folder within the package, and a skill needs one of its own. Put it into a folder of its name, such as skills/renew-loans.',
    file: '"{folder}" is a file, and a skill is named by its folder. Name the folder that has the SKILL.md, and unpack a zip first.',
    output:
      'The output folder lies within "{folder}", so each compile would pack the last one\'s files. Move it out.',
    circle: '"{path}" is a link to a folder that holds the skill itself. Remove the link.',
  }),
  "duplicate-skill": error({
    default:
      'The skill "{folder}" is already listed, and the platform rejects a repeat. Remove one of the two.',
  }),
  "invalid-skill-header": error({
    default:
      'A SKILL.md must start with a line of just "---", then its name and description, then another such line. Put those at its very top.',
    space:
      'The "---" that opens a SKILL.md must have nothing after it. Remove the space at the end of this line.',
    unclosed: 'The header that starts here does not end. Put a line of just "---" after its last key.',
    yaml: '{reason} A text with ": " or " #" in it needs quotes around it.',
    members: 'The header has no keys. Write "name: …" and "description: …", each on a line of its own.',
    missing:
      'The skill has no {key}, and the platform rejects it without one. Write "{advice}" in its header.{typo}',
    text: "YAML does not read this {key} as a text, which it must be. Put it in quotes.",
  }),
  "invalid-skill-name": error({
    default:
      '"{name}" cannot be the name of a skill, which has only a to z, digits, and single hyphens between them. Use "{legal}", for the name and for its folder.',
    folder:
      'The skill is named "{name}" and its folder "{folder}", and the platform rejects a difference. Write "name: {folder}", or rename the folder.',
    rename:
      'The skill is named "{name}" and its folder "{folder}", and the platform rejects a difference. Rename the folder to "{name}".',
  }),
  "invalid-skill-file": error({
    default:
      '"{path}" has {character} in its name, and the platform takes only a to z, digits, spaces and . _ - ! in the skills of a package. Rename it.',
    hidden:
      '"{path}" has a name that starts with a dot, which the platform rejects in the skills of a package. Delete it, or move it out of the folder.',
    device: '"{path}" has a name that Windows keeps for a device, which the platform rejects. Rename it.',
  }),
  "unsupported-skill-file": warning({
    default:
      '"{path}" is of a type that Microsoft does not list for skills, so Copilot may refuse it or leave it unread. Save it as one that is listed, such as .md, .txt, .json, .pdf or .py, or move it out of the folder.',
    stray:
      '"{path}" is hidden, or was left by a program, and the Agents Toolkit packs it with the skill. Delete it.',
  }),
  "skill-too-large": error({
    default:
      '"{folder}" has {count} files beside its SKILL.md, and a skill of a package may have {limit}. Join some, or split the skill.',
    file: '"{path}" has {size}, and a file in a skill of a package may have {limit}. Make it smaller.',
    bytes:
      'The files of "{folder}" have {size}, and those of a skill of a package may have {limit}. Remove some.',
    depth:
      '"{path}" lies more than {limit} folders deep in its skill, which the platform does not take. Move it up.',
    instructions:
      "These instructions have {length} characters, and a skill of an agent may have {limit}. Move details into other files of the folder, and say when to read them.",
  }),
  "unclear-skill": warning({
    default:
      'YAML takes " #" for the start of a comment, so Copilot would choose the skill by "{description}" alone. Put the description in quotes.',
    name: 'Another skill here is named "{name}" too, and Copilot knows a skill by its name. Rename one.',
  }),
  "long-skill": warning({
    default:
      "These instructions have {length} characters, and Microsoft asks for {limit} at most. Move details into other files of the folder, and say when to read them.",
  }),
  "invalid-connector": error({
    default:
      'Another connector has the id "{id}", and the platform rejects a repeat. Remove this one, or give it an id of its own.',
    source:
      'This connector has {count} sources of tools, and the platform takes exactly one. Give its "toolSource" just a "remoteMcpServer".',
    reference:
      'With the type "None" the platform rejects a "referenceId". Remove it, or give the type that it belongs to.',
    "not-a-server":
      '"{name}" has no @remoteMcpServer, and only an MCP server can be a connector. An HTTP API can be an action of an agent.',

    auth: 'This tool signs in differently from the others of "{id}", and a connector has one way for all. Put one @useAuth on the server.',
    empty:
      'The source leaves "{id}" no tool, and a connector without a list of tools gets all that the server has. Give it one, or remove the connector.',
  }),
  "connector-not-limited": warning({
    default:
      'The connector "{id}" lists only some tools, and Cowork ignores that list, so it can call {tools} too. Serve the chosen tools at an address of their own, or give the server to an agent as an action only.',
  }),
  "connector-api-key": warning({
    default: "Cowork sends no API key to a connector, so this one's calls would fail there. Use OAuth.",
  }),
  "empty-plugin": warning({
    default:
      "This plugin has no skill and no connector, so it gives Copilot nothing. Add @skill or @connector.",
    undeclared:
      'appPackage/manifest.json lists skills or connectors, and the source has no package, so nothing is written. Add a namespace with @plugin("…", "…").',
  }),
};
