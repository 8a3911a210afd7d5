import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { AGENT, compileSource, HEADER, PERMISSIONS } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

export const LOGIN = `model Login { type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://example.com/authorize"; tokenUrl: "https://example.com/token"; }`;

export function compilePermissions(source, settings) {
  return compileSource(PERMISSIONS + source, settings);
}

export function scheme(name = "DelegatedWork", more = "") {
  return `@permissionScheme(Scheme.${name}, #{ adminDisplayName: "Name", adminDescription: "Text.", ${more} })`;
}

/** An agent that refers to these operations of `Api`. */
export function agentWith(...names) {
  return `${AGENT} namespace Desk { ${names.map((name) => `op ${name} is Api.${name};`).join(" ")} }`;
}

/** Each operation is `[name, "GET /route", decorators?]`. */
export function service(operations, { scopes = "[]", decorators = "", url = "https://example.com" } = {}) {
  const written = operations.map(([name, request, more = ""]) => {
    const [method, route] = request.split(" ");
    const parameters = Array.from(route.matchAll(/(?<!\{)\{(\w+)\}/g), ([, each]) => `@path ${each}: string`);
    return `@doc("Does it.") ${more} @route("${route}") @${method.toLowerCase()} op ${name}(${parameters}): string;`;
  });
  return `${LOGIN} @doc("An API.") @service @server("${url}") ${decorators}
    @useAuth(OAuth2Auth<[Login], ${scopes}>) namespace Api { ${written.join("\n")} }`;
}

/** The scopes of each function and of the flow, in the OpenAPI description of `Api`. */
export function scopesOf(result, file = "api-openapi.yml") {
  const { paths, components } = result.yaml(file);
  const operations = Object.values(paths).flatMap((item) => Object.values(item));
  const [definition] = Object.values(components.securitySchemes);
  return {
    ...Object.fromEntries(operations.map((each) => [each.operationId, Object.values(each.security[0])[0]])),
    flow: Object.keys(definition.flows.authorizationCode.scopes).sort(),
  };
}

const ajv = new Ajv();
const [permissionsSchema, provisioningSchema] = ["permissions", "provisioning"].map((name) =>
  ajv.compile(JSON.parse(readFileSync(join(ROOT, `schemas/${name}-draft.schema.json`), "utf8"))),
);

export function draftSchemaErrors(permissions, provisioning = { permissions: {} }) {
  permissionsSchema(permissions);
  provisioningSchema(provisioning);
  return [...(permissionsSchema.errors ?? []), ...(provisioningSchema.errors ?? [])];
}

/** A catalog in Graph's format. A grant is `"GET /path"`, with `" *"` if marked and `" +A,B"` for companions. */
export function catalogOf(permissions) {
  const entries = Object.entries(permissions).map(
    ([name, { grants, key = "DelegatedWork", level, admin, ...rest }]) => {
      const pathSets = grants.map((grant) => {
        const [method, path, ...marks] = grant.split(" ");
        const value = marks.map((mark) => (mark === "*" ? `least=${key}` : `AlsoRequires=${mark.slice(1)}`));
        return { schemeKeys: [key], methods: [method], paths: { [path]: value.join(";") } };
      });
      const texts = { userDisplayName: `Use ${name}`, userDescription: `Allows ${name}.` };
      const schemes = { [key]: { ...texts, privilegeLevel: level, requiresAdminConsent: admin } };
      return [name, { authorizationType: "oAuth2", schemes, pathSets, ...rest }];
    },
  );
  return { permissions: Object.fromEntries(entries) };
}

const ASSIGN = "POST /servicePrincipals/{id}/appRoleAssignments";

/** Marks and levels as Microsoft Graph has them, for a handful of its requests. */
export const GRAPH = catalogOf({
  "Mail.ReadBasic": { level: 2, grants: ["GET /me/messages *", "GET /me/messages/{id}"] },
  "Mail.Read": {
    level: 2,
    grants: ["GET /me/messages", "GET /me/messages/{id} *", "GET /me/mailfolders/{id}/messages *"],
  },
  "Mail.ReadWrite": { level: 2, grants: ["GET /me/messages *", "POST /me/messages *"] },
  "Mail.Send": { level: 2, grants: ["POST /me/sendmail *"] },
  "Calendars.ReadBasic": { level: 2, grants: ["GET /me/events *"] },
  "Calendars.ReadWrite": { level: 2, grants: ["GET /me/events *", "POST /me/events *"] },
  "User.ReadBasic.All": { key: "Application", level: 3, grants: ["GET /users *"] },
  "Application.Read.All": { key: "Application", level: 3, grants: ["GET /applications *"] },
  "Directory.Read.All": { key: "Application", level: 3, grants: ["GET /users", "GET /applications", ASSIGN] },
  "AppRoleAssignment.ReadWrite.All": {
    key: "Application",
    level: 4,
    grants: [`${ASSIGN} * +Directory.Read.All,Application.Read.All`],
  },
});

/** What each permission of a file opens, as `GET /path`, with `+included` and `-excluded` properties. */
export function grantsOf(result, file = "permissions.json") {
  const describe = ({ methods, paths, includedProperties = [], excludedProperties = [] }) => {
    const lists = [
      ...includedProperties.map((name) => `+${name}`),
      ...excludedProperties.map((name) => `-${name}`),
    ];
    return methods.flatMap((method) => Object.keys(paths).map((path) => [method, path, ...lists].join(" ")));
  };
  const entries = Object.entries(result.json(file).permissions);
  return Object.fromEntries(entries.map(([name, { pathSets }]) => [name, pathSets.flatMap(describe).sort()]));
}

/** `enum Can`, with each member's name as its claim. Its value is its further decorators. */
export function can(members, name = "Can") {
  const written = Object.entries(members).map(([member, more]) => `${more} ${scheme()} ${member},`);
  return `@permissions enum ${name} { ${written.join("\n")} }`;
}

export function compileVersioned(source, settings) {
  return compileSource(
    `import "@typespec/versioning"; ${HEADER} using Versioning; ${PERMISSIONS} ${source}`,
    settings,
  );
}
