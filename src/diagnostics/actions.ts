import { error, warning } from "./define.js";

export const actionDiagnostics = {
  "ignored-operation": warning({
    default:
      '"{name}" is neither a capability nor an operation of an API, so the agent does not get it. Declare it in a @service, and write "op {name} is Api.{name};" here.',
    service:
      'The service "{name}" has no @actions and nothing refers to its operations, so the agent does not get them. Add @actions to it.',
  }),
  "not-an-api": error({
    default: '"{name}" is not an API. Give it @service, @remoteMcpServer or @officeAddin.',
  }),
  "empty-action": warning({
    default: '"{id}" has no operations, so it is left out of the package. Add one, or remove the API.',
  }),
  "operation-not-in-version": error({
    default:
      '"{name}" does not exist in version {version} of its API. Remove the reference, or choose a version that has it with @useDependency on the agent.',
  }),
  "wrapper-loses-route": warning({
    default:
      '"{name}" would be called without "{prefix}", because "op is" does not copy the route of "{api}". Add @route("{prefix}") to this namespace.',
  }),
  "invalid-action-id": error({
    default: '"{id}" cannot be an action id, which names files. Use letters, digits, "_", "-" and ".".',
    namespace: '"{namespace}" cannot be the namespace of a {version} plugin. Use letters and digits only.',
  }),
  "duplicate-action-id": error({
    default: 'Another action already has the id "{id}". Give this one its own.',
  }),
  "missing-server": error({
    default:
      '"{id}" has no server, so Copilot has nowhere to send its requests. Add @server("https://…") to the namespace.',
  }),
  "invalid-server-url": error({
    default:
      'The server "{url}" is not an absolute https URL, and Copilot calls no other kind. Write its full https:// address.',
    variable:
      'The server "{url}" has a variable without a default, and Copilot fills none. Give the variable a default, or write the address out.',
  }),
  "multiple-servers": warning({
    default:
      "This API has {count} servers, and nothing says which one Copilot calls. Keep one, with a ${{NAME}} placeholder if it differs by environment.",
  }),
  "route-has-query": error({
    default:
      'The route of "{name}" has the query "?{query}", which an OpenAPI path cannot hold. Declare each part as a @query parameter, with a literal type if it is fixed.',
  }),
  "optional-path-parameter": error({
    default:
      'The path parameter "{name}" is optional, which makes an OpenAPI description invalid. Make it required, and add a second operation for the route without it.',
  }),
  "api-not-described": error({
    default:
      'TypeSpec\'s own emitter failed on the types of "{id}": {cause}. Leave operations out of the agent to find the one that it fails on, and change that one.',
  }),
  "unsupported-enum": error({
    default:
      'The enum of "{name}" mixes strings and numbers, which OpenAPI 3.0 cannot describe. Give all its members one kind of value.',
    empty: 'The enum of "{name}" has no members, which OpenAPI 3.0 cannot describe. Add one.',
  }),
  "invalid-function-name": error({
    default:
      '"{name}" cannot be a function name, which takes ASCII letters, digits, "_" and "-" only. Use "{suggestion}".',
    tool: 'The tool "{name}" cannot be pinned: a function name takes ASCII letters, digits, "_" and "-" only. Leave it out of "tools", or use dynamicDiscovery.',
  }),
  "duplicate-function-name": error({
    default: 'This action already has a function "{name}". Rename one of the two.',
  }),
  "duplicate-endpoint": error({
    default:
      '"{name}" and "{other}" are both {method} {path}, and an OpenAPI description holds one operation for each. Give the agent one of the two.',
  }),
  "missing-function-description": error({
    default:
      'The function "{name}" has no description, so the package would be refused. Add a doc comment that says what it does.',
  }),
  "derived-function-description": warning({
    default:
      'The function "{name}" has no description, so the model is told only "{description}". Add a doc comment that says what it does.',
  }),
  "invalid-confirmation-type": error({
    default: '"{type}" is not a type of confirmation. Use "AdaptiveCard" or "None".',
  }),
  "confirmation-type-replaced": warning({
    default:
      'No plugin manifest has the confirmation type "modal", so "AdaptiveCard" is written in its place. Use that.',
  }),
  "invalid-data-handling": error({
    default: '"{value}" is not a kind of data handling. Use any of {known}.{suggestion}',
    export:
      'Microsoft documents "DataExport", but every plugin schema rejects it. Use "ResourceStateUpdate" for a function that sends data elsewhere.',
    empty: "securityInfo lists no dataHandling, which the platform requires. List any of {known}.",
  }),
  "data-handling-mismatch": warning({
    default:
      '"{name}" is a {method} that changes something, and its dataHandling says that it does not, so Copilot would trust it too far. Add "ResourceStateUpdate".',
    get: '"{name}" says that it changes something, and Copilot runs a GET without asking. Give it a confirmation, or remove "ResourceStateUpdate".',
    public:
      '"{name}" needs authentication, and "GetPublicData" tells Copilot that anyone may see its results. Use "GetPrivateData".',
    private:
      '"{name}" needs no authentication, so anyone can read what "GetPrivateData" calls private. Add @useAuth, or use "GetPublicData".',
  }),
  "non-consequential-ignored": warning({
    default:
      '"{name}" {cause}, so Copilot ignores isNonConsequential and asks each time. Remove it, or set @extension("x-openai-isConsequential", false).',
  }),
  "invalid-contact-email": error({
    default: '"{value}" is not an email address, which plugin manifest v2.1 requires here.',
  }),
};
