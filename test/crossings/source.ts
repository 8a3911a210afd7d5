// A plan as the files that its author writes. Each operation is on one line, which is how a diagnostic is placed.
import { hasInterface, isMcp } from "./choices.js";
import {
  type Agent,
  type Field,
  FLOW_SCOPES,
  french,
  type History,
  type Operation,
  type Plan,
  type Reference,
  type Remarks,
  SECRET,
  type SignIn,
  STAGE,
  TYPES,
} from "./plan.js";

type Part = string | number | false | undefined;

const LIBRARIES = `import "@typespec/http"; import "@typespec/rest"; import "@typespec/versioning";`;
const USINGS = "using Http; using Versioning;";
const COPILOT = "using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Actions;";

const quote = (text: string) => JSON.stringify(text).replaceAll("${", "\\${");
const list = (texts: string[]) => texts.map(quote).join(", ");
const words = (...parts: Part[]) => parts.filter(Boolean).join(" ");
const lines = (...parts: Part[]) => parts.filter(Boolean).join("\n");
const block = (head: string, ...parts: Part[]) => `${head} {\n${lines(...parts).replace(/^/gm, "  ")}\n}`;

export const folderOf = ({ id }: Plan) => `case${id}`;

/** One project with all these plans, each in its own folder. */
export function projectOf(plans: Plan[]): Record<string, string | object> {
  return {
    "main.tsp": lines(...plans.map((plan) => `import "./${folderOf(plan)}/main.tsp";`)),
    "env/.env.dev": `${STAGE.placeholder.slice(3, -2)}=${STAGE.value}`,
    "env/.env.dev.user": `${SECRET.placeholder.slice(3, -2)}=${SECRET.value}`,
    ...Object.fromEntries(
      plans.flatMap((plan) =>
        Object.entries(filesOf(plan)).map(([name, content]) => [`${folderOf(plan)}/${name}`, content]),
      ),
    ),
  };
}

export function filesOf(plan: Plan): Record<string, string | object> {
  const { api, agents, choices, id } = plan;
  const files = {
    "main.tsp": lines(
      `${LIBRARIES} import "typespec-copilot";`,
      `${USINGS} ${COPILOT}`,
      library(plan, true),
      choices.reach !== "nested" && service(plan, true),
      choices.reach === "chain" &&
        block(
          `namespace Links${id}`,
          ...agents[0].references.map(({ source }) => `op via_${source.name} is ${pathOf(plan, source)};`),
        ),
      ...agents.map((each) => agent(plan, each)),
    ),
  };
  if (api.saved) {
    const tools = api.saved.tools.map(({ input, ...tool }) => ({
      ...tool,
      inputSchema: { type: "object", properties: { [input]: { type: "string" } }, required: [input] },
    }));
    files["tools.json"] = { tools };
  }
  if (choices.languages === "file")
    for (const each of agents) files[`${each.namespace}.fr.json`] = translations(plan, each);
  return files;
}

/** The APIs alone, as their owners would compile them, without our library. */
export function servicesOf(plans: Plan[]): string {
  return lines(LIBRARIES, USINGS, ...plans.flatMap((plan) => [library(plan, false), service(plan, false)]));
}

function translations({ api, action, choices }: Plan, agent: Agent): object {
  const confirmation = {
    ...api.operations.find((each) => each.confirmation)?.confirmation,
    ...agent.references.find((each) => each.confirmation)?.confirmation,
  };
  const texts = [agent.name, agent.description, action.name, action.description, confirmation.title];
  if (choices.slip !== "untranslated") texts.push(confirmation.body);
  return Object.fromEntries(texts.map((text) => [text, french(text, agent)]));
}

function translatable({ choices }: Plan, text: string, agent?: Agent): string {
  return choices.languages === "inline"
    ? `#{ default: ${quote(text)}, fr: ${quote(french(text, agent))} }`
    : quote(text);
}

function agent(plan: Plan, agent: Agent): string {
  const { choices, api, id } = plan;
  const pin = agent.pinned && `@useDependency(${apiPath(plan)}.Versions.v${agent.pinned})`;
  const references = agent.references.map((each) => reference(plan, each));
  const declaration = block(
    lines(
      `@agent(${translatable(plan, agent.name, agent)}, ${translatable(plan, agent.description, agent)})`,
      `@instructions(${quote(`Be brief.${choices.slip === "secret" ? SECRET.placeholder : ""}`)})`,
      choices.languages === "file" && `@translations("fr", "${agent.namespace}.fr.json")`,
      agent.worker && `@workerAgent(${agentPath(plan, agent.worker)})`,
      agent.reach === "useAction" && `@useAction(${apiPath(plan)})`,
      agent.server &&
        `@useServer(${agent.wrapper ? `${agentPath(plan, agent)}.Wrapper${id}` : apiPath(plan)}, ${quote(agent.server)})`,
      choices.pinnedOn === "agent" && pin,
      `namespace ${agent.namespace}`,
    ),
    agent.reach === "nested" && service(plan, true),
    agent.reach === "interface" && `interface Mine extends ${api.name}.${api.group.name} {}`,
    agent.wrapper
      ? block(
          lines(
            runtime(plan),
            actions(plan),
            choices.runtime === "http" && agent.wrapper.route && `@route("${agent.wrapper.route}")`,
            useAuth(plan, agent.wrapper.signIn),
            choices.pinnedOn === "wrapper" && pin,
            `namespace Wrapper${id}`,
          ),
          ...references,
        )
      : lines(...references),
  );
  return choices.pinnedOn === "around" && pin
    ? block(`${pin}\nnamespace Team${id}`, declaration)
    : declaration;
}

function reference(plan: Plan, { name, source, verb, ...said }: Reference): string {
  const target = plan.choices.reach === "chain" ? `Links${plan.id}.via_${source.name}` : pathOf(plan, source);
  return words(...advice(plan, said), ...grants(plan, said), verb && `@${verb}`, `op ${name} is ${target};`);
}

function agentPath({ choices, id }: Plan, { namespace, pinned }: Agent): string {
  return choices.pinnedOn === "around" && pinned ? `Team${id}.${namespace}` : namespace;
}

function apiPath({ choices, agents, api }: Plan): string {
  return choices.reach === "nested" ? `${agents[0].namespace}.${api.name}` : api.name;
}

function pathOf({ api }: Plan, { name, onItems }: Operation): string {
  return [api.name, onItems && api.group?.name, name].filter(Boolean).join(".");
}

/** The decorators that say what runs an API, and where. */
function runtime(plan: Plan): string {
  const { choices, api, agents } = plan;
  if (choices.runtime === "addin") return "@officeAddin";
  if (isMcp(choices)) {
    const listed = api.saved?.listed ? `, tools: #[${list(api.saved.listed)}]` : "";
    return `@remoteMcpServer(${quote(api.server)}${api.saved ? `, #{ toolsFile: "tools.json"${listed} }` : ""})`;
  }
  const versions = `${apiPath(plan)}.Versions`;
  return lines(
    "@service",
    choices.server === "besideHttp" && '@server("http://dev.example.com")',
    choices.server === "byVersion"
      ? `@server(${quote(`${api.server}/{version}`)}, "Live", { version: ${versions} = ${versions}.v2 })`
      : `@server(${quote(api.server)})`,
    choices.server === "chosen" && `@server(${quote(agents[0].server)})`,
  );
}

function actions(plan: Plan): string {
  const [name, description] = [plan.action.name, plan.action.description].map((text) =>
    translatable(plan, text),
  );
  return `@actions(#{ nameForHuman: ${name}, descriptionForHuman: ${description} })`;
}

/** `ours` is whether our library's decorators are there. */
function service(plan: Plan, ours: boolean): string {
  const { choices, api } = plan;
  const http = choices.runtime === "http";
  return block(
    lines(
      ours ? runtime(plan) : "@service",
      ours && plan.agents.some(({ wrapper }) => !wrapper) && actions(plan),
      choices.version !== "unversioned" && "@versioned(Versions)",
      http && `@route("${api.route}")`,
      useAuth(plan, api.signIn),
      `namespace ${api.name}`,
    ),
    choices.version !== "unversioned" && "enum Versions { v1, v2, v3 }",
    block(
      words(choices.declared === "rest" && '@Rest.resource("items")', "model Item"),
      ...api.fields.map((each) => `${words(each.name === "id" && "@key", field(plan, each))};`),
    ),
    items(plan, ours),
    ...api.operations.filter((each) => !each.onItems).map((each) => plainOperation(plan, each, ours)),
  );
}

/** The operations on items, declared in the chosen way. */
function items(plan: Plan, ours: boolean): string {
  const { choices, api, id } = plan;
  const operations = api.operations.filter((each) => each.onItems);
  const http = choices.runtime === "http";
  const head = words(
    http && api.group?.route && `@route("${api.group.route}")`,
    useAuth(plan, api.group?.signIn),
  );
  const augment = (operation: Operation, decorators: Part[]) =>
    words(
      ...decorators.filter(Boolean).map((each: string) => {
        const [, name, args] = each.match(/^(@\w+)(?:\((.*)\))?$/);
        return `@${name}(Items.${operation.name}${args ? `, ${args}` : ""});`;
      }),
    );

  switch (choices.declared) {
    case "plain":
      return lines(...operations.map((each) => plainOperation(plan, each, ours)));
    case "subNamespace":
      return block(
        words(head, "namespace Items"),
        ...operations.map((each) => plainOperation(plan, each, ours)),
      );
    case "template":
      return lines(
        ...operations.map((each) =>
          words(...particulars(plan, each, ours), `op ${each.name} is Lib${id}.${each.name}<Item>;`),
        ),
      );
    case "extends":
      return lines(
        words(head, `interface Items extends Lib${id}.Store<Item> {}`),
        ...operations.map((each) => augment(each, particulars(plan, each, ours))),
      );
    case "rest": {
      // The templates that take an item take it as an HTTP body, which other runtimes do not have.
      const [taken, own] = [
        operations.filter((each) => http || !each.item),
        operations.filter((each) => !http && each.item),
      ];
      const templates = { get: "Read", create: "Create", update: "Update", delete: "Delete" };
      const bases = taken.map(
        ({ name }) => `Rest.Resource.Resource${templates[name]}<Item, Lib${id}.Problem>`,
      );
      return lines(
        block(
          words(head, `interface Items extends ${bases.join(", ")}`),
          ...own.map((each) => plainOperation(plan, each, ours)),
        ),
        ...taken.map((each) => augment(each, [...texts(plan, each, ours), ...particulars(plan, each, ours)])),
      );
    }
  }
}

/** What an API takes from outside its namespace: sign-ins and templates. */
function library(plan: Plan, ours: boolean): string {
  const { choices, api, agents, id } = plan;
  const signIns = [api, api.group, ...api.operations, agents[0].wrapper, ...agents[0].references]
    .map((each) => each?.signIn)
    .filter((each) => each?.scheme);
  const schemes = [...new Map(signIns.map((each) => [each.scheme, each])).values()].map(
    ({ kind, scheme, scopes }) => {
      const type = {
        bearer: "BearerAuth",
        key: 'ApiKeyAuth<ApiKeyLocation.header, "X-Key">',
        oauth: `OAuth2Auth<[Flow]${scopes ? ", Scopes" : ""}>`,
      }[kind];
      return words(
        ours && `@authReferenceId(${quote(`${scheme}-${id}`)})`,
        `model ${scheme}${scopes ? "<Scopes extends string[]>" : ""} is ${type};`,
      );
    },
  );
  const templates = (parameters: string) =>
    api.operations
      .filter((each) => each.onItems)
      .map((each) => words(...texts(plan, each, ours), signature(plan, each, "T", parameters)));
  return block(
    `namespace Lib${id}`,
    signIns.some(({ kind }) => kind === "oauth") &&
      block(
        "model Flow",
        "type: OAuth2FlowType.authorizationCode;",
        'authorizationUrl: "https://login.example.com/authorize";',
        'tokenUrl: "https://login.example.com/token";',
        `scopes: [${list(FLOW_SCOPES)}];`,
      ),
    ...schemes,
    choices.declared === "template" && lines(...templates("<T extends {}>")),
    hasInterface(choices) &&
      (choices.declared === "rest"
        ? "@error model Problem { code: int32; }"
        : block("interface Store<T extends {}>", ...templates(""))),
  );
}

function plainOperation(plan: Plan, operation: Operation, ours: boolean): string {
  return words(
    ...texts(plan, operation, ours),
    ...particulars(plan, operation, ours),
    signature(plan, operation),
  );
}

function signature(plan: Plan, operation: Operation, item = "Item", templateParameters = ""): string {
  const { runtime } = plan.choices;
  const parameters = operation.parameters.map((each) => field(plan, each));
  if (operation.item)
    parameters.push(
      { body: `@body item: ${item}`, spread: `...${item}`, parameter: `item: ${item}` }[operation.item],
    );
  const result = runtime !== "addin" && operation.onItems ? item : "string";
  return words(
    runtime === "http" && words(operation.route && `@route("${operation.route}")`, `@${operation.verb}`),
    `op ${operation.name}${templateParameters}(${parameters.join(", ")}): ${result};`,
  );
}

function field({ choices }: Plan, field: Field): string {
  const { declared, encode } = { encode: undefined, ...TYPES[field.type] };
  const place = choices.runtime === "http" && field.in;
  return words(
    place && (field.wireName ? `@${place}("${field.wireName}")` : `@${place}`),
    !place && field.wireName && `@encodedName("application/json", "${field.wireName}")`,
    encode && `@encode(${encode})`,
    field.phases?.length === 0 && "@invisible(Lifecycle)",
    field.phases?.length && `@visibility(${field.phases.map((phase) => `Lifecycle.${phase}`).join(", ")})`,
    ...history(field),
    field.typeWas && `@typeChangedFrom(Versions.v2, ${TYPES[field.typeWas].declared})`,
    field.wasRequired && "@madeOptional(Versions.v2)",
    `${field.name}${field.optional ? "?" : ""}: ${declared}`,
  );
}

function history({ added, removed, nameWas }: History): Part[] {
  return [
    added && `@added(Versions.v${added})`,
    removed && `@removed(Versions.v${removed})`,
    nameWas && `@renamedFrom(Versions.v2, "${nameWas}")`,
  ];
}

/** What a template can say for every API that uses it. A saved tool has its description in the list. */
function texts(plan: Plan, operation: Operation, ours: boolean): Part[] {
  return [
    !plan.api.saved && `@doc(${quote(operation.description)})`,
    ...(ours ? advice(plan, operation) : []),
  ];
}

/** What only the API itself can say. */
function particulars(plan: Plan, { mark, ...operation }: Operation, ours: boolean): Part[] {
  return [...history(operation), ...grants(plan, ours ? { ...operation, mark } : operation)];
}

function advice(plan: Plan, { reasoning, confirmation }: Remarks): Part[] {
  const members = Object.entries(confirmation ?? {}).map(
    ([key, text]) => `${key}: ${translatable(plan, text)}`,
  );
  return [
    reasoning && `@reasoning(${quote(reasoning)})`,
    confirmation && `@capabilities(#{ confirmation: #{ ${members.join(", ")} } })`,
  ];
}

function grants(plan: Plan, { mark, signIn }: Remarks): Part[] {
  return [mark && (mark.name ? `@action(#{ name: "${mark.name}" })` : "@action"), useAuth(plan, signIn)];
}

function useAuth({ id }: Plan, signIn?: SignIn): Part {
  if (!signIn?.scheme) return signIn && "@useAuth(NoAuth)";
  return `@useAuth(Lib${id}.${signIn.scheme}${signIn.scopes ? `<[${list(signIn.scopes)}]>` : ""})`;
}
