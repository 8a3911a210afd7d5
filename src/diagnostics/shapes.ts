import { error, warning } from "./define.js";

export const shapeDiagnostics = {
  "polymorphic-schema": warning({
    default:
      "{subject} is a union, {type}, and Copilot does not support anyOf or oneOf in a request. Use one type, such as a model with optional properties, or one operation for each variant.",
    discriminator:
      "{subject} is {base}, which stands for {subtypes} by a discriminator. Copilot does not support that in a request, and would not see the subtypes' properties. Use one model with optional properties, or one operation for each subtype.",
  }),
  "circular-schema": warning({
    default:
      "{subject} leads back to {type}, and Copilot does not support circular references. Refer to it by an id, or use a model that does not contain {type}.",
  }),
  "unsupported-media-type": warning({
    default:
      '"{name}" sends its body as {mediaTypes}, and Copilot is only known to send application/json. Offer a JSON body, or leave the operation out of the agent.',
  }),
  "additional-properties-ignored": warning({
    default:
      "{subject} takes properties of any name, as a Record does. The Agents Toolkit drops additionalProperties, so Copilot may never send them. Name each property, or use a list of name and value pairs.",
  }),
  "schema-too-deep": error({
    default:
      "{subject} nests models, lists and unions more than {limit} levels deep, which is too deep to write a schema for. Use a smaller model that has only what the agent needs.",
  }),
  "remote-reference": error({
    default:
      'The OpenAPI description would refer to "{target}", which is not in the package, and Copilot follows no such reference. Remove @useRef and describe the type here.',
  }),
};
