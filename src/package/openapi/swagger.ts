// The parts of Swagger 2.0 that OpenAPI 3 spells otherwise.
import { asArray, asObject, asString, unlessEmpty, type Json, type JsonObject } from "../../platform/json.js";
import type { Call, Server } from "./description.js";

const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];
const STYLES: Readonly<Record<string, string>> = {
  ssv: "spaceDelimited",
  pipes: "pipeDelimited",
  tsv: "tsv",
};
const FLOWS: Readonly<Record<string, string>> = {
  accessCode: "authorizationCode",
  application: "clientCredentials",
};

export function upgradeCall({ parameters, responses }: Call, operation: JsonObject, root: JsonObject): Call {
  const mediaTypes = (key: string): string[] => asArray(operation[key] ?? root[key]).map(String);
  const body = parameters.find((parameter) => parameter.in === "body");
  const fields = parameters.filter((parameter) => parameter.in === "formData");
  return {
    parameters: parameters.filter((each) => each !== body && !fields.includes(each)).map(upgradeParameter),
    body: body
      ? {
          description: body.description,
          required: body.required,
          content: toContent(mediaTypes("consumes"), body.schema ?? {}),
        }
      : toFormBody(fields, mediaTypes("consumes")),
    responses: responses.map(([status, { schema, headers, ...response }]) => {
      const upgraded = Object.entries(asObject(headers) ?? {}).map(([name, header]) => [
        name,
        upgradeParameter(asObject(header) ?? {}),
      ]);
      const content = schema === undefined ? undefined : toContent(mediaTypes("produces"), schema);
      return [status, { ...response, content, headers: Object.fromEntries(upgraded) }];
    }),
  };
}

function toContent(mediaTypes: readonly string[], schema: Json): JsonObject {
  const types = mediaTypes.length > 0 ? mediaTypes : ["application/json"];
  return Object.fromEntries(types.map((type) => [type, { schema }]));
}

function upgradeParameter(parameter: JsonObject): JsonObject {
  const { name, in: location, description, required, collectionFormat, schema, ...type } = parameter;
  return {
    name,
    in: location,
    description,
    required,
    ...toStyle(collectionFormat),
    schema: schema ?? type,
  };
}

function toStyle(collectionFormat: Json | undefined): JsonObject {
  return { style: STYLES[asString(collectionFormat) ?? ""], explode: collectionFormat === "multi" };
}

function toFormBody(fields: readonly JsonObject[], consumed: readonly string[]): JsonObject | undefined {
  if (fields.length === 0) return undefined;
  const hasFile = fields.some(({ type }) => type === "file");
  const form = hasFile
    ? undefined
    : consumed.find((type) => FORM_TYPES.some((each) => type.startsWith(each)));
  // An API that lists JSON beside a form takes the same fields in either.
  const mediaTypes = form
    ? [...consumed.filter((type) => /json/i.test(type)), form]
    : [String(FORM_TYPES[Number(hasFile)])];
  const properties = fields.map(({ name, in: _, required, collectionFormat, ...schema }) => [name, schema]);
  const required = fields.filter((field) => field.required === true).map(({ name }) => String(name));
  const schema = { type: "object", properties: Object.fromEntries(properties), required };
  // In OpenAPI 3 a list is one field for each item, unless its encoding says otherwise.
  const joined = fields.filter((field) => field.type === "array" && field.collectionFormat !== "multi");
  const encoding = unlessEmpty<JsonObject>(
    Object.fromEntries(joined.map(({ name, collectionFormat }) => [name, toStyle(collectionFormat)])),
  );
  const content = mediaTypes.map((type) => [type, /json/i.test(type) ? { schema } : { schema, encoding }]);
  return { required: required.length > 0, content: Object.fromEntries(content) };
}

export function swaggerServers({ host, basePath, schemes }: JsonObject, operation: JsonObject): Server[] {
  const path = (asString(basePath) ?? "").replace(/\/$/, "");
  if (typeof host !== "string") return [{ url: path }];
  const offered = asArray(operation.schemes ?? schemes);
  const scheme = offered.length === 0 || offered.includes("https") ? "https" : String(offered[0]);
  return [{ url: `${scheme}://${host}${path}` }];
}

export function upgradeScheme(scheme: JsonObject): JsonObject {
  if (scheme.type === "basic") return { ...scheme, type: "http", scheme: "basic" };
  const { flow, authorizationUrl, tokenUrl, scopes, ...rest } = scheme;
  if (typeof flow !== "string") return scheme;
  return { ...rest, flows: { [FLOWS[flow] ?? flow]: { authorizationUrl, tokenUrl, scopes } } };
}
