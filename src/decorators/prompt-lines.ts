import {
  getDoc,
  resolveEncodedName,
  type ModelProperty,
  type Operation,
  type Program,
} from "@typespec/compiler";

const SIGNATURE = /\{\{operation_signature\}\}|\{\{operation_name\}\}\(\{\{operation_params\}\}\)/g;
const NUMBERED_PARAMETER = /\{\{operation_params(\d+)\}\}: \{\{operation_params_description\1\}\}/g;
const PARAMETER_LOOP = /\{\{for operation_param in operation_params\}\}(.*?)\{\{endfor\}\}/gs;
const LOOP_PARAMETER =
  /\{\{operation_param\}\}(: \{\{operation_param\.description\}\})?|\{\{operation_param\.description\}\}/g;

/** The lines of `@reasoning` or `@responding`, with the placeholders of Microsoft's library filled in. */
export function toPromptLines(
  program: Program,
  operation: Operation,
  name: string,
  text: string,
  onWire: readonly { name: string; declaredName?: string }[] = [],
): string[] {
  const parameters = [...operation.parameters.properties.values()];
  const nameOf = (parameter: ModelProperty): string =>
    onWire.find(({ declaredName }) => declaredName === parameter.name)?.name ??
    resolveEncodedName(program, parameter, "application/json");
  const doc = (parameter: ModelProperty): string => getDoc(program, parameter) ?? "";
  const describe = (parameter: ModelProperty): string => {
    const type = parameter.type.kind === "Scalar" ? parameter.type.name : "Unknown";
    return `${nameOf(parameter)}(${type}${parameter.optional ? "" : ", required"}): ${doc(parameter)}`;
  };
  const fillLoop = (body: string, parameter: ModelProperty): string =>
    body.replace(LOOP_PARAMETER, (token, withDescription) => {
      if (withDescription) return describe(parameter);
      return token.includes(".") ? doc(parameter) : nameOf(parameter);
    });

  const filled = text
    .replace(SIGNATURE, () => `${name}(**params)`)
    .replace(NUMBERED_PARAMETER, (token, position) => {
      const parameter = parameters[Number(position) - 1];
      return parameter ? describe(parameter) : token;
    })
    .replace(PARAMETER_LOOP, (_, body) =>
      parameters.map((parameter) => fillLoop(body, parameter)).join("\n"),
    );
  return tidyBlock(filled)
    .split("\n")
    .map((line) => line.trimEnd())
    .filter((line) => line !== "");
}

/** Drops the blank lines around a text and the indent that all its lines share, which Markdown takes for code. */
export function tidyBlock(text: string): string {
  const lines = text.split(/\r\n|[\r\n\u2028\u2029]/);
  const indent = lines.reduce(
    (least, line) => (/\S/.test(line) ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines
    .map((line) => line.slice(indent))
    .join("\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
}
