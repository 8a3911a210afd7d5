import { error } from "./define.js";

export const cardDiagnostics = {
  "multiple-response-semantics": error({
    default:
      '"{name}" has several of @card, @responseSemantics and responseSemantics in @capabilities, and a function has one. Keep one.',
  }),
  "invalid-card": error({
    default:
      'This is not an Adaptive Card, so Copilot would show nothing. It needs "type": "AdaptiveCard" at its top level.',
    file: 'A card may not have a "file" member beside others. Give either the file or the card.',
  }),
};
