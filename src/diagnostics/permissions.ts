import { error, warning } from "./define.js";

const declarationDiagnostics = {
  "not-a-permission": error({
    default:
      '"{name}" is no permission. Put @permissions on the enum "{home}", or @permissionCatalog if its members belong to another API.',
    catalog: 'The catalog "{file}" has no permission "{name}".{suggestion}',
    name: 'A permission is asked for as a scope, which is one word, so "{name}" cannot be its name. Use a text without spaces.',
  }),
  "duplicate-permission": error({
    default: 'The permission "{name}" is already declared as {first}. Keep one, and refer to it everywhere.',
    scheme: '"{name}" already has the scheme {scheme}. Merge the two.',
  }),
  "unused-permission": warning({
    default:
      'No operation takes "{name}", so consenting to it would allow nothing. Name it in a @permission, or remove it.',
  }),
  "missing-consent-text": warning({
    default:
      '"{name}" has no {members} for {scheme}, so its consent prompt would have a blank. Write one for users or for administrators.',
  }),
  "long-consent-text": warning({
    default: "This {member} has {length} characters, and Graph's format takes {limit}. Shorten it.",
  }),
  "duplicate-permission-id": warning({
    default:
      'The id "{id}" already belongs to "{other}", so consent to one would be taken for consent to the other. Give "{name}" its own.',
  }),
  "invalid-permission-id": warning({
    default:
      'A permission\'s id is a GUID, so no environment would know "{name}" by "{id}". Write the GUID that it has there, or leave the id out until it has one.',
    resource:
      'The resourceAppId "{id}" names no resource. Write the GUID of the API\'s app registration, or its URI, such as api://loans.',
  }),
  "provisioning-mismatch": warning({
    default:
      '"{name}" is deployed for {scheme}, and has only {schemes}. Add a @permissionScheme for {scheme}, or deploy one that it has.',
    twice: '"{name}" already has a deployment for {slot}, and only the first counts. Merge the two.',
    version:
      '"{name}" is deployed for the version "{version}", and the API has it in {versions} only. Name one of those, or leave "versions" out for all.{suggestion}',
    environment:
      '"{name}" is required in "{environment}" and has no deployment there. Add a @provisioning for it, or take it out of requiredEnvironments.{hint}',
  }),
  "permission-format-loss": warning({
    default:
      "The {format} format has no place for {what}, so {outcome}. Remove it, or set permissions-format to {other}.",
    unlisted:
      '"{name}" has no scheme, so it is in provisioningInfo.json only, which has no place for its {member}. Add a @permissionScheme, or remove this.',
  }),
};

const grantDiagnostics = {
  "unknown-grant-option": error({
    default: 'A grant has no option "{option}"; it has {options}.{suggestion}',
    value: '"{option}" takes a list in square brackets, such as {example}.',
    flag: '"{option}" takes true or false.',
  }),
  "scheme-not-declared": error({
    default:
      '"{name}" has no scheme {scheme}; it has {schemes}. Grant it in one of those, or add a @permissionScheme.',
    none: '"{name}" would be granted in no scheme, so nobody could hold it. Give it a @permissionScheme, and list at least one in "schemes" or leave that out.',
  }),
  "least-scheme-not-granted": error({
    default:
      '"{name}" is marked as least privileged for {scheme}, and is granted here for {schemes} only. Grant it for {scheme} too, or remove the mark.',
  }),
  "invalid-also-requires": error({
    default:
      "alsoRequires takes members of permission enums: A | B for either, and [A, B] for both. This is none of those.",
    scheme:
      '"{name}" has no scheme {scheme}, so no such caller could meet this. Limit the grant with "schemes", or require another permission.',
    name: 'The files write alsoRequires as an expression, in which the name "{name}" would be misread. Rename it without any of & | ( ) , ;',
    size: "This can be met in more than {limit} ways, which is too many to search. Simplify it.",
  }),
  "duplicate-grant": warning({
    default: '"{name}" is already granted here for {scheme}, on the same terms. Merge the two.',
  }),
  "property-not-in-response": warning({
    default:
      'No response that this grant covers has the property "{property}", so listing it has no effect. Name a property of the model that {operation} returns.',
  }),
  "ambiguous-property": error({
    default:
      '"{operation}" does not return "{property}", and the files would say "{name}", which there is another property. Name the one that it returns, or give it a @permission of its own.',
    ways: 'The files cannot tell "{property}" from the rest of what "{operation}" returns: another property would have the same name there, or too many ways lead to it. List that one too, or name the property that holds it.',
  }),
  "inherited-write": warning({
    default:
      '{request} is meant for "{higher}", and the inherited {lower} opens it too. Write { only: true } in a @permission on the operation itself, and repeat there any other that should stay.',
  }),
  "grant-without-effect": warning({
    default:
      "This @permission reaches no operation: each one here is anonymous, or replaces it with { only: true }. Remove it.",
  }),
  "ambiguous-least": warning({
    default:
      "{names} are each marked as the least privileged for {request} ({scheme}), so tools would differ on which to ask for. Keep one mark.",
  }),
  "missing-least": warning({
    default:
      "{names} each allow {request} ({scheme}), and none is marked as the least privileged, so tools that go by the marks find no answer. Add { least: true } to the narrowest.",
  }),
  "unprotected-operation": warning({
    default:
      'Other operations of "{service}" take permissions and "{name}" takes none, so no scope allows it. Give it a @permission or, if it is public, @useAuth(NoAuth).',
    version:
      'Version {version} has "{name}" and none of the permissions that it takes, so no scope allows it there. Give it a @permission of that version.',
  }),
};

const scopeDiagnostics = {
  "not-in-catalog": warning({
    default:
      'No catalog knows {request}, so no scope is asked for on behalf of "{name}". Correct the route, or name its permission with @permission.{suggestion}',
  }),
  "uncovered-operation": error({
    default:
      '"{name}" ({request}) is allowed for {schemes} only, and Copilot calls it as a signed-in user ({scheme}). Leave it out of the agent, or give it a @permission for {scheme}.',
    reference:
      'The API does not take "{permission}" for "{name}". Choose among those that it takes, or add this @permission to the API\'s own operation.',
  }),
  "scope-mismatch": warning({
    missing: "{operations} would be refused, because no listed scope allows it. Add {scopes}.",
    unknown:
      'The scope "{scope}" is no permission of this API or its catalogs, so signing in may fail. {advice}',
    undeclared:
      'The scope "{scope}" is not among the "scopes" of the scheme "{name}", which are the ones that the Agents Toolkit registers. Add it there, or correct it.{suggestion}',
    unneeded:
      'The scope "{scope}" is not needed: {reason}. Users would be asked for it all the same. Remove it.',
    broader:
      'The scope "{scope}" is broader than needed: {scopes} is enough for {operations}. Ask for that instead.',
    deprecated:
      'The scope "{scope}" is deprecated, and {scopes} is enough for {operations}. Ask for that instead.',
    uncovered:
      '"{name}" ({request}) is allowed for {schemes} only, so no scope of a signed-in user ({scheme}) allows it.',
  }),
  "scope-needs-admin-consent": warning({
    default:
      'Users cannot sign in until an administrator consents to the scope "{scope}", which is there for {operations}. Arrange that consent, and then suppress this warning.{alternatives}',
  }),
  "scope-not-requestable": warning({
    default:
      'The scope "{scope}", which is there for {operations}, is {obstacle}, so asking for it may fail.{alternatives}',
    none: '"{name}" would be refused: it takes "{permission}", which is {obstacle}, so no scope is worked out for it. Leave it out of the agent, or use a version in which a permission allows it.',
  }),
  "scope-widened": warning({
    default:
      "The agent asks for {scopes} on behalf of {operations}, because the narrower {cause}. If that is what you want, name the permission with @permission on the agent's reference.",
  }),
  "scope-hides-property": warning({
    default:
      '"{permission}" hides {properties}, so the citations or the card of "{name}" would have a blank. Show something else{alternative}.',
  }),
};

export const permissionDiagnostics = { ...declarationDiagnostics, ...grantDiagnostics, ...scopeDiagnostics };
