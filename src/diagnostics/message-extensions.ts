import { error } from "./define.js";

export const messageExtensionDiagnostics = {
  "multiple-message-extensions": error({
    default: "A package holds one message extension, and this one already has another. Merge their commands.",
  }),
  "extension-missing-command": error({
    default: "This message extension has no commands. Put @searchCommand on an operation.",
  }),
  "extension-unsupported-operation": error({
    default: '"{name}" is a {method}, and a search command is a GET or a POST.',
    media: 'The body of "{name}" is not application/json, the only kind that Teams sends.',
    shape: '"{name}" is a list or a union, which a search command cannot send. Make it a plain value.',
    auth: '"{name}" signs in differently from "{other}", and a message extension has one way for all its commands. Give both the same @useAuth.',
  }),
  "extension-required-parameters": error({
    default:
      '"{name}" is a second required parameter of "{command}", and a search command may have one. Make it optional, or give it a default.',
    hidden:
      '"{name}" is required, and the user of "{command}" cannot fill it in. Give it a default, or make it a query parameter that the command lists.',
    none: '"{command}" has no parameter for the user to fill in, and a search command needs one. Add a query parameter.',
  }),
  "extension-command-mismatch": error({
    default: '"{command}" has no parameter "{name}" that a user can fill in.{suggestion}',
  }),
  "extension-missing-template": error({
    default:
      'The response of "{name}" does not say what a result looks like. Give @searchCommand its {missing}, or return a model that has a title.',
  }),
};
