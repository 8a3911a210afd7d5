// What an OpenAPI operation or an MCP tool takes and gives.
import { asObject, objectsIn, type JsonObject } from "../../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../../platform/manifests.js";
import { canonical, grant, membersAs, note, when, type Fact } from "../fact.js";
import { SchemaFacts } from "./schemas.js";

export function operationFacts(
  path: string,
  operation: JsonObject,
  root: JsonObject | undefined,
  told: string | undefined,
): Fact[] {
  const { parameters, requestBody, responses, summary, description, ...rest } = operation;
  const [inputs, results] = [new SchemaFacts(root, "readOnly"), new SchemaFacts(root, "writeOnly")];
  const contentOf = (holder: JsonObject | undefined): [string, JsonObject | undefined][] =>
    Object.entries(asObject(holder?.content) ?? {}).map(([type, media]) => [
      type,
      asObject(asObject(media)?.schema),
    ]);
  const body = asObject(requestBody);
  const known = ["operationId", "servers", "security", CONSEQUENTIAL_EXTENSION];
  const others = Object.entries(rest).filter(([key]) => !known.includes(key));
  return [
    ...objectsIn(parameters).map((each) => {
      const {
        name,
        in: location,
        required,
        schema,
        content,
        style,
        explode,
        description,
        example,
        examples,
        deprecated,
        ...own
      } = each;
      const schemas = [{ description, example }, schema, ...contentOf({ content }).map(([, inner]) => inner)];
      const usual = location === "query" ? "form" : "simple";
      const written = { style: style ?? usual, explode: explode ?? (style ?? usual) === "form" };
      const isUsual = written.style === usual && written.explode === (usual === "form");
      const isList = ["array", "object"].includes(String(asObject(schema)?.type));
      const flags = Object.entries(own).filter(([key, value]) => !key.startsWith("x-") && value !== false);
      return {
        ...inputs.input(`${String(location)} parameter`, String(name), required === true, schemas),
        // The name of a part of the path is not sent.
        key: location === "path" ? String(path.split(`{${String(name)}}`)[0]?.split("{").length) : undefined,
        parts: [
          ...when(isList && !isUsual, note("style", { value: canonical(written) })),
          ...membersAs("doubt", Object.fromEntries(flags)),
          ...membersAs("note", { examples, deprecated: deprecated || undefined }, "text"),
        ],
      };
    }),
    ...contentOf(body).map(([type, schema]) => inputs.input("body", type, body?.required === true, [schema])),
    ...Object.entries(asObject(responses) ?? {}).map(([name, response]) =>
      note("response", {
        name,
        isInert: true,
        parts: [
          ...membersAs("note", { description: asObject(response)?.description }, "text"),
          ...contentOf(asObject(response)).map(([type, schema]) =>
            note("body", { name: type, inner: results.innerOf(schema) }),
          ),
        ],
      }),
    ),
    ...membersAs(
      "note",
      { ...Object.fromEntries(others), "requestBody.description": body?.description },
      "text",
    ),
    ...membersAs(
      "note",
      { summary: unlessTold(summary, told), "operation's description": unlessTold(description, told) },
      "text",
    ),
  ];
}

function unlessTold(text: unknown, told: string | undefined): unknown {
  return canonical(text ?? "") === canonical(told ?? "") ? undefined : text;
}

/** `told` is the description that its function has. */
export function toolFacts(tool: JsonObject, told?: string): Fact[] {
  const { name, inputSchema, outputSchema, annotations, title, icons, description, ...rest } = tool;
  const { title: label, readOnlyHint, ...hints } = asObject(annotations) ?? {};
  return [
    grant("input", { inner: new SchemaFacts(inputSchema, "readOnly").innerOf(inputSchema) }),
    note("result", {
      isInert: true,
      inner: new SchemaFacts(outputSchema, "writeOnly").innerOf(outputSchema),
    }),
    ...membersAs("doubt", { ...hints, ...rest }),
    ...membersAs(
      "note",
      { title, icons, "annotations.title": label, "tool's description": unlessTold(description, told) },
      "text",
    ),
  ];
}
