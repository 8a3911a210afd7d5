import { error, warning } from "./define.js";

export const actionDiagnostics = {
  "ignored-operation": warning({
    default:
      '"{name}" is neither a capability nor an operation of an API, so the agent does not get it. Declare it in a @service, and write "op {name} is Api.{name};" here.',
    unmarked:
      'The agent does not get "{name}", because other operations here have @action from their sources and this one has none. Add @action to it, or remove it.',
    service:
      'The service "{name}" has no @actions and nothing refers to its operations, so the agent does not get them. Add @actions to it.',
    plugin:
      'A plugin package has no actions, so it does not get "{name}". Name an MCP server with @connector, or move this into an agent.',
  }),
  "not-an-api": error({
    default: '"{name}" is not an API. Give it @service, @remoteMcpServer or @officeAddin.',
  }),
  "empty-action": warning(
    {
      default:
        '"{id}" has no operations, so it is left out of the package. Add one, or remove the API. An MCP server can do without, if it has dynamicDiscovery or is a @connector.',
    },
    {
      default:
        'The plugin "{id}" has no functions, so it gives the agent nothing. Add one, or remove the action.',
    },
  ),
  "operation-not-in-version": error({
    default:
      '"{name}" does not exist in version {version} of its API. Remove the reference, or choose a version that has it with @useDependency on the agent.',
  }),
  "wrapper-loses-route": warning({
    default:
      '"{name}" would be called at "{own}", and "{api}" serves it at "{source}": a copy of an operation does not get the routes around it. Give this operation @route("{route}").',
    refer:
      '"{name}" would be called at "{own}", and "{api}" serves it at "{source}": a copy of an operation does not get the routes around it. Move it out of this service into the agent, where it keeps its route and sign-in, and choose its server there with @useServer.',
  }),
  "wrapper-drops-auth": warning({
    default:
      '"{name}" would be called without signing in, and "{api}" takes it with {scheme}: a copy of an operation does not get the @useAuth around it. Add that @useAuth to this service, or @useAuth(NoAuth) if that is what you mean.',
  }),
  "route-placeholder-misread": warning({
    default:
      'The package has this route right, but "{emitter}" takes the placeholder for {name} for a path parameter, and writes a wrong path. Move that part of the route into @server, or take that emitter out of "emit".',
  }),
  "ineffective-decorator": warning({
    default: "{name} does not reach the package from here, so Copilot would never see it. {advice}",
    confirmation:
      'This confirmation keeps the type "None" of the one that it adds to, so Copilot would never show it. Add type: "AdaptiveCard".',
    version:
      'The agent calls "{api}" in one version, and this names another. Choose it with @useDependency on the agent.',
    parameters:
      'The saved list says what "{name}" takes, so these parameters neither add an input nor take one away. Remove them, or make them those of the list: {saved}.',
    tool: 'The agent does not get "{name}", because @action marks other tools and not this one. Declare it as an operation with @action, or remove it from this list.',
  }),
  "invalid-action-id": error({
    default: '"{id}" cannot be an action id, which names files. Use letters, digits, "_", "-" and ".".',
    namespace: '"{namespace}" cannot be the namespace of a {version} plugin. Use letters and digits only.',
  }),
  "namespace-rewritten": warning({
    default:
      'Plugin manifest v2.4 takes no "_" in a namespace, so the Agents Toolkit packs "{namespace}" as "{packed}", and any other zip is refused. Write "{packed}".',
  }),
  "duplicate-action-id": error({
    default: 'Another action already has the id "{id}". Give this one its own.',
  }),
  "missing-server": error(
    {
      default:
        '"{id}" has no server, so Copilot has nowhere to send its requests. Add @server("https://…") to the namespace, or @useServer(Api, "https://…") to the agent.',
    },
    {
      default:
        'This description names no server for the functions of "{id}", so Copilot has nowhere to send their requests. Add "servers", with an https address.',
    },
  ),
  "invalid-server-url": error(
    {
      default:
        'The server "{url}" is not an absolute https URL, and Copilot calls no other kind. Write its full https:// address, here or in @useServer on the agent.',
      variable:
        'The server "{url}" has a variable without a default, and Copilot fills none. Give the variable a default, or write the address out.',
      unused:
        'The server "{url}" is not an absolute https URL. No function is sent to it, but Microsoft\'s checker refuses the whole description for it. Remove it, or write its full https:// address.',
    },
    {
      default:
        'The server "{url}" is not an absolute https URL, and Copilot calls no other kind. Write its full https:// address, or remove it if "servers" has another.',
    },
  ),
  "unreachable-server": warning({
    default:
      '"{host}" is on your own machine or network, and Copilot calls from Microsoft\'s cloud, so no call would arrive. Give a public address, such as that of a dev tunnel.',
  }),
  "multiple-servers": warning(
    {
      default:
        'This API has {count} servers, and nothing says which one Copilot calls. Choose one with @useServer(Api, "https://…") on the agent.',
    },
    {
      default:
        "The functions of this runtime have {count} servers, and nothing says which one Copilot calls. Keep one.",
    },
  ),
  "route-has-query": error({
    default:
      'The route of "{name}" has the query "?{query}", which an OpenAPI path cannot hold. Declare each part as a @query parameter, with a literal type if it is fixed.',
  }),
  "invalid-openapi": error({
    default: "OpenAPI 3.0 does not allow {path}: {reason}",
    reference: 'The reference "{target}" points to nothing, which makes the description invalid.{suggestion}',
    kind: 'The reference "{target}" stands where one to components/{wanted} must, which makes the description invalid. A schema goes under "schema", within a parameter or within the "content" of a body.',
    scheme:
      'No security scheme "{name}" is defined, which makes the description invalid. Define it under components.securitySchemes.{suggestion}',
    "no-id":
      "{label} has no operationId, which Microsoft's checker asks of every operation. Add one, or remove the operation.",
  }),
  "description-not-checked": warning({
    default:
      '"{url}" is no file of the package, so no function, citation or card was held against this description, and the Agents Toolkit cannot pack it. Save it in the package, and give its path.',
  }),
  "unsupported-openapi-version": error({
    default:
      "This description has version {version}, and the Agents Toolkit takes OpenAPI 3.0 only. Convert it to 3.0.",
  }),
  "query-in-path": warning({
    default:
      'The path "{path}" has a query, which OpenAPI does not allow, so it may be sent wrongly or not at all. Declare each part as a parameter with "in": "query".',
  }),
  "optional-path-parameter": error(
    {
      default:
        'The path parameter "{name}" is optional, which makes an OpenAPI description invalid. Make it required, and add a second operation for the route without it.',
    },
    {
      default:
        'The path parameter "{name}" is optional, which makes an OpenAPI description invalid. Give it "required": true.',
    },
  ),
  "undeclared-path-parameter": warning({
    default:
      '{label} declares no path parameter "{name}", so the model is asked for no value to put there. Add one with "in": "path" and "required": true.',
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
  "invalid-function-name": error(
    {
      default:
        '"{name}" cannot be a function name, which takes ASCII letters, digits, "_" and "-" only. Use "{suggestion}".',
      tool: 'The tool "{name}" cannot be pinned: a function name takes ASCII letters, digits, "_" and "-" only. Leave it out of "tools", or use dynamicDiscovery.',
    },
    {
      default:
        '"{name}" cannot be a function name, which takes ASCII letters, digits, "_" and "-" only. Use "{suggestion}", here and in any "operationId" or "run_for_functions" that has it.',
      tool: '"{name}" cannot be a function name, which takes ASCII letters, digits, "_" and "-" only. Rename both it and the tool or operation that it calls, or remove it.',
    },
  ),
  "duplicate-function-name": error(
    {
      default: 'This action already has a function "{name}". Rename one of the two.',
    },
    {
      default:
        'An earlier function or "operationId" has the name "{name}", so Copilot could not tell the two apart. Rename or remove one.',
    },
  ),
  "duplicate-endpoint": error({
    default:
      '"{name}" and "{other}" are both {method} {path}, and an OpenAPI description holds one operation for each. Give the agent one of the two.',
  }),
  "unbound-function": error({
    default:
      '"{file}" has no operation with the operationId "{name}", so Copilot could not call this.{suggestion}',
    any: 'No runtime has an operation or a tool "{name}", so Copilot could not call it. Use the name of one that exists, or remove the function.{suggestion}',
    runtime:
      'No runtime runs "{name}", so Copilot could not call it. Add it to the "run_for_functions" of one.',
    listed:
      '"{name}" is none of the plugin\'s functions, so the runtime cannot run it. Add it to "functions", or remove it here.{suggestion}',
  }),
  "function-runtime-conflict": error({
    default:
      'An earlier runtime runs "{name}" too, and a function has one. List it in the "run_for_functions" of just one. A "*", or no list, takes every function.',
  }),
  "missing-function-description": error(
    {
      default:
        'The function "{name}" has no description, so the package would be refused. Add a doc comment that says what it does.',
    },
    {
      default:
        'The function "{name}" has no description, so the package would be refused. Add a "description" that says what it does.',
    },
  ),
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
  "invalid-data-handling": error(
    {
      default: '"{value}" is not a kind of data handling. Use any of {known}.{suggestion}',
      export:
        'Microsoft documents "DataExport", but every plugin schema rejects it. Use "ResourceStateUpdate" for a function that sends data elsewhere.',
      empty: "securityInfo lists no dataHandling, which the platform requires. List any of {known}.",
    },
    {
      empty: '"security_info" lists no "data_handling", which the platform requires. List any of {known}.',
    },
  ),
  "data-handling-mismatch": warning(
    {
      default:
        '"{name}" is a {method} that changes something, and its dataHandling says that it does not, so Copilot would trust it too far. Add "ResourceStateUpdate".',
      get: '"{name}" says that it changes something, and Copilot runs a GET without asking. Give it a confirmation, or remove "ResourceStateUpdate".',
      public:
        '"{name}" needs authentication, and "GetPublicData" tells Copilot that anyone may see its results. Use "GetPrivateData".',
      private:
        '"{name}" needs no authentication, so anyone can read what "GetPrivateData" calls private. Add @useAuth, or use "GetPublicData".',
    },
    {
      default:
        '"{name}" is a {method} that changes something, and its "data_handling" says that it does not, so Copilot would trust it too far. Add "ResourceStateUpdate".',
      get: '"{name}" says that it changes something, and Copilot runs a GET without asking. Give the operation "x-openai-isConsequential": true, or remove "ResourceStateUpdate".',
      private:
        '"{name}" needs no authentication, so anyone can read what "GetPrivateData" calls private. Give its runtime an "auth" other than "None", or use "GetPublicData".',
    },
  ),
  "non-consequential-ignored": warning(
    {
      default:
        '"{name}" {cause}, so Copilot ignores isNonConsequential and asks each time. Remove it, or set @extension("x-openai-isConsequential", false).',
    },
    {
      default:
        '"{name}" {cause}, so Copilot ignores isNonConsequential and asks each time. Remove it, or give the operation "x-openai-isConsequential": false.',
    },
  ),
  "invalid-contact-email": error({
    default: '"{value}" is not an email address, which plugin manifest v2.1 requires here.',
  }),

  "multiple-auth-schemes": error(
    {
      default:
        "This offers several ways to sign in ({schemes}), and a function has one. Choose it on the operation, or on the agent's reference to it: @useAuth({first}).",
      together:
        "This needs several schemes at once ({schemes}), and Copilot sends one. Have the API accept one alone, and choose it on the operation or on the agent's reference to it: @useAuth({first}).",
    },
    {
      together:
        "This needs several schemes at once ({schemes}), and Copilot sends one. Have the API accept one alone, and name only that here.",
    },
  ),
  "unsupported-oauth-flow": error(
    {
      default:
        '"{name}" has the {flows} flow, and Copilot signs in with the authorization code flow only. Use OAuth2FlowType.authorizationCode.',
      none: '"{name}" has no flow, so nobody could sign in. Only an MCP server can register its clients itself: give an API a flow with OAuth2FlowType.authorizationCode.',
    },
    {
      default:
        '"{name}" has the {flows} flow, and Copilot signs in with the authorization code flow only. Give it an "authorizationCode" flow.',
      none: '"{name}" has no flow, so nobody could sign in. Give it an "authorizationCode" flow.',
    },
  ),
  "unsupported-auth-scheme": error(
    {
      default:
        '"{name}" is {kind} authentication, which Copilot cannot send. Use BearerAuth, ApiKeyAuth or OAuth2Auth.',
      cookie:
        '"{name}" puts its key in a cookie, which Copilot cannot send. Use ApiKeyLocation.header or ApiKeyLocation.query.',
    },
    {
      default:
        '"{name}" is {kind} authentication, which Copilot cannot send. Use a bearer token, an API key or OAuth.',
      cookie:
        '"{name}" puts its key in a cookie, which Copilot cannot send. Set "in" to "header" or "query".',
    },
  ),
  "invalid-oauth-url": warning({
    default:
      'The {key} "{url}" is not an absolute https URL, so nobody could sign in there. Write its full https:// address.',
    "stand-in":
      'The {key} still has "{standIn}" in it, which nothing fills, so nobody could sign in there. Write the value, or a ${{NAME}} placeholder.',
  }),
  "shared-auth-registration": warning(
    {
      default:
        'The registration "{id}" is used for {other} and for {server}, and a registration holds for one server. Give this API a scheme of its own, with its own @authReferenceId.',
    },
    {
      default:
        'The registration "{id}" is used for {other} and for {server}, and a registration holds for one server. Give this runtime a "reference_id" of its own.',
    },
  ),
  "addin-auth-ignored": warning(
    {
      default:
        'An Office add-in runs on the user\'s device and signs in by itself, so "{name}" protects nothing here. Remove it, or put @useAuth(NoAuth) on the add-in.',
    },
    {
      default:
        'An Office add-in runs on the user\'s device and signs in by itself, so this auth protects nothing. Use the type "None".',
    },
  ),
  "missing-auth-reference": error(
    {
      default:
        'The reference id "{id}" names no registration, so every call would fail. Give the registration\'s id, or a ${{NAME}} placeholder for it.',
    },
    {
      default:
        'The id "{id}" names no registration, so every call would fail. Give the registration\'s id, or a ${{NAME}} placeholder for it: a plugin has it in "reference_id", and a message extension in "apiSecretRegistrationId" or "oAuthConfigurationId".',
    },
  ),
  "auth-scheme-mismatch": error({
    default:
      'This auth is {type}, and "{file}" asks for "{scheme}", so the API would refuse the calls. Use {fitting}, or change the description\'s "security".',
    open: 'This auth is {type}, and "{file}" has no security scheme that says where the key goes. Add one, and name it in "security".',
  }),
  "doubtful-auth": warning({
    default:
      'This auth is {type}, and "{file}" asks for "{scheme}", which goes with {fitting}. Calls work only if the API takes the OAuth token there. Make the two agree.',
    open: 'This auth is {type}, and an operation of "{file}" that it serves has no "security", so the description does not say how the credential is sent. Name the scheme in its "security".',
  }),

  "polymorphic-schema": warning(
    {
      default:
        "{subject} is a union, {type}, and Copilot does not support anyOf or oneOf in a request. Use one type, such as a model with optional properties, or one operation for each variant.",
      discriminator:
        "{subject} is {base}, which stands for {subtypes} by a discriminator. Copilot does not support that in a request, and would not see the subtypes' properties. Use one model with optional properties, or one operation for each subtype.",
      keyword:
        "{subject} uses {keyword}, which Copilot does not support in a request. Write its properties out in one schema.",
    },
    {
      default:
        '{subject} is one of several schemas, and Copilot does not support "anyOf" or "oneOf" in a request. Use one schema, such as an object with optional properties, or one operation for each variant.',
      discriminator:
        '{subject} is {base}, which stands for {subtypes} by a "discriminator". Copilot does not support that in a request, and would not see their properties. Use one schema with optional properties, or one operation for each.',
    },
  ),
  "circular-schema": warning(
    {
      default:
        "{subject} leads back to {type}, and Copilot does not support circular references. Refer to it by an id, or use a model that does not contain {type}.",
    },
    {
      default:
        "{subject} leads back to {type}, and Copilot does not support circular references. Refer to it by an id, or use a schema that does not contain {type}.",
    },
  ),
  "unsupported-media-type": warning(
    {
      default:
        '"{name}" sends its body as {mediaTypes}, and Copilot is only known to send application/json. Offer a JSON body, or leave the operation out of the agent.',
    },
    {
      default:
        '"{name}" sends its body as {mediaTypes}, and Copilot is only known to send application/json. Offer that in this "content", or remove the function.',
    },
  ),
  "additional-properties-ignored": warning(
    {
      default:
        "{subject} takes properties of any name, as a Record does. The Agents Toolkit drops additionalProperties, so Copilot may never send them. Name each property, or use a list of name and value pairs.",
    },
    {
      default:
        '{subject} takes properties that its schema does not name. The Agents Toolkit drops additionalProperties, so Copilot may never send them. Name each under "properties".',
    },
  ),
  "schema-too-deep": error({
    default:
      "{subject} nests models, lists and unions more than {limit} levels deep, which is too deep to write a schema for. Use a smaller model that has only what the agent needs.",
    endless:
      '"{name}" holds nothing but itself, which @typespec/http cannot describe in a body. Put the inner list or record in a property: "model {name} { items: {name}[]; }".',
  }),
  "remote-reference": error(
    {
      default:
        'The OpenAPI description would refer to "{target}", which is not in the package, and Copilot follows no such reference. Remove @useRef and describe the type here.',
    },
    {
      default:
        '"{target}" is outside this description, and Copilot follows no such reference. Put what it names under "components" here.',
    },
  ),

  "invalid-mcp-url": error({
    default:
      'The MCP server "{url}" is not an absolute https URL, and Copilot calls no other kind. Write its full https:// address.',
  }),
  "mcp-api-key": error(
    {
      default:
        'Copilot cannot send an API key or a bearer token such as "{name}" to an MCP server. Use OAuth2Auth, or no auth.',
    },
    {
      default:
        'Copilot cannot send an API key or a bearer token to an MCP server. Use the type "OAuthPluginVault" or "None".',
    },
  ),
  "mcp-tools-conflict": error({
    default:
      "With dynamicDiscovery the server decides on the tools, so the operations and tools named here would limit nothing. Remove either them or dynamicDiscovery.",
    "no-file":
      '"tools" picks from a saved tool list, and there is none. Add toolsFile, or declare the tools as operations.',
    both: '"mcp_tool_description" has both "file" and "tools", and may have one or the other. Remove one of the two.',
  }),
  "invalid-mcp-tool": error({
    default:
      'This tool has no "{member}", which Copilot requires. Save the server\'s tools/list result again.',
    file: 'This is not a tools/list result: it needs a "tools" array of objects.',
  }),
  "mcp-tool-not-found": error({
    default: '"{file}" has no tool "{name}", so Copilot could not call it.{suggestion}',
  }),
  "mcp-unsupported-metadata": warning({
    default: 'Copilot does not support "{key}" on a tool, so it has no effect there. Remove it.',
  }),
  "mcp-tool-unusable": warning({
    default:
      'Neither "{name}" nor any other tool of this action is visible to the model, so Copilot never calls one. Add "model" to the visibility of a tool, or make its "openai/visibility" "public".',
    widget:
      'The widget of "{name}" is "{uri}", and Copilot shows only a resource of the server whose address starts with ui://. Give the address under which the server registers it.',
  }),
  "addin-function-not-declared": warning({
    default:
      'The app manifest has no action "{name}" under extensions[].runtimes[].actions, so Copilot would not find this function in the add-in. Add one with that "id" and the type "executeDataFunction".{suggestion}',
    type: 'The action "{name}" of the app manifest has the type "{type}", so Copilot would not find this function in the add-in. Give it the type "executeDataFunction".',
  }),
  "missing-json-schema": error({
    default: "This code is reserved, and nothing draws it.",
  }),
  "invalid-function-parameter": error({
    default:
      '"{name}" cannot be passed to an Office add-in, which takes strings, numbers, booleans and lists of those. Split it into such parameters.',
    name: '"{name}" cannot be the name of a parameter, which takes ASCII letters, digits and "_" only. Rename it.',
    required:
      '"{name}" is required, and is not among the "properties". Declare it, or remove it here.{suggestion}',
  }),
};
