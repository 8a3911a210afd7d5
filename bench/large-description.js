// A YAML description with the size and the shape of Microsoft Graph's, which is too large to keep here.
const ENTITIES = 1500;
const PROPERTIES = 30;

const indent = (text, depth) => text.replace(/^/gm, " ".repeat(depth));
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");
const reference = (name) => `$ref: '#/components/schemas/microsoft.graph.${name}'`;
const content = (entity) =>
  `content:\n  application/json:\n    schema:\n      ${reference(`entity${entity}`)}`;

const listParameter = (name) => `- name: ${name}
  in: query
  description: Select properties to be returned
  style: form
  explode: false
  schema:
    uniqueItems: true
    type: array
    items:
      type: string`;

const operation = (method, id, entity, input) => `${method}:
  tags:
    - items.entity${entity}
  summary: Calls ${method} on ${id}
  description: Reads or changes the properties and relationships of an entity${entity} object.
  operationId: items.${id}.${method}
${indent(input, 2)}
  responses:
    2XX:
      description: Success
${indent(content(entity), 6)}
    4XX:
      $ref: '#/components/responses/error'
    5XX:
      $ref: '#/components/responses/error'
  x-ms-docs-operation-type: operation`;

function pathItem(index) {
  const [id, entity] = [`items${index}`, index % ENTITIES];
  const query = `parameters:\n${indent(["$select", "$expand", "$orderby"].map(listParameter).join("\n"), 2)}`;
  const body = `requestBody:\n  description: New property values\n${indent(content(entity), 2)}\n  required: true`;
  return `'/${id}/{item-id}':
  description: Provides operations to manage the ${id} property of the microsoft.graph.entity${entity} entity.
${indent(operation("get", id, entity, query), 2)}
${indent(operation("patch", id, entity, body), 2)}
  parameters:
    - name: item-id
      in: path
      description: The unique identifier of the item
      required: true
      schema:
        type: string
      x-ms-docs-key-type: item`;
}

/** Its navigation properties lead to every other entity. */
function entity(index) {
  const plain = (at) => `property${at}:
  type: string
  description: Property ${at} of the entity. Returned only on $select. Supports $filter (eq, ne, not, in).
  nullable: true`;
  const navigation = (at) => `related${at}:
  type: array
  items:
    ${reference(`entity${(index * 5 + at + 1) % ENTITIES}`)}
  x-ms-navigationProperty: true`;
  return `microsoft.graph.entity${index}:
  allOf:
    - ${reference("entity")}
    - title: entity${index}
      type: object
      properties:
${indent(`${times(PROPERTIES, plain)}\n${times(5, navigation)}`, 8)}`;
}

/** Has `/items0/{item-id}`, `/items1/{item-id}` and so on, each with a GET and a PATCH. */
export function largeDescription(characters) {
  const head = `openapi: 3.0.4
info:
  title: OData Service for namespace microsoft.graph
  version: v1.0
servers:
  - url: https://graph.microsoft.com/v1.0
components:
  responses:
    error:
      description: error
  schemas:
    microsoft.graph.entity:
      type: object
      properties:
        id:
          type: string
${indent(times(ENTITIES, entity), 4)}
paths:
`;
  const paths = [];
  for (let length = head.length; length < characters; length += paths.at(-1).length)
    paths.push(`${indent(pathItem(paths.length), 2)}\n`);
  return head + paths.join("");
}
