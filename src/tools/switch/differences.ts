// What an agent can reach here, against what Microsoft's library and Kiota gave it from the same source.
import {
  getNamespaceFullName,
  printIdentifier,
  type Namespace,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { SyntaxKind, visitChildren, type Node } from "@typespec/compiler/ast";
import { getHttpOperation } from "@typespec/http";
import { resolveOperationId } from "@typespec/openapi";
import { actions } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { isCapability, listCapabilityOperations } from "../../decorators/capability.js";
import { lineageOf, namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { agentsOf, functionsOf } from "../../model/contents.js";
import { unique } from "../../permissions/collections.js";
import { apiOf, contentsOf } from "../../read/agent/selection.js";
import type { Analysis, Grant } from "../../read/reader.js";

/** Microsoft's library takes any operation of one of these names for the capability. */
const CAPABILITY_NAMES =
  /^(WebSearch|OneDriveAndSharePoint|CopilotConnectors|GraphicArt|CodeInterpreter|TeamsMessages|Email|People|Meetings|Dataverse|ScenarioModels)$/;

/** It reads a scope from the source's text, and has no value for these. */
const INDIRECT = [SyntaxKind.TypeReference, SyntaxKind.StringTemplateExpression, SyntaxKind.TypeOfExpression];

export function findDifferences({ project, reader: { program, grants } }: Analysis): string[] {
  const granted = functionsOf(agentsOf(project).flatMap((agent) => agent.actions)).flatMap((target) => {
    const grant = target.http && grants.get(target);
    return grant ? { ...grant, name: target.name } : [];
  });
  const own = [...granted.map(({ operation }) => operation), ...listCapabilityOperations(program)].filter(
    ({ namespace }) => namespace && agents.has(program, namespace),
  );
  return [...compareFunctions(program, granted), ...own.flatMap((each) => compareCapability(program, each))];
}

function compareFunctions(program: Program, granted: readonly (Grant & { name: string })[]): string[] {
  const isInAgent = (namespace: Namespace | undefined): boolean =>
    outwardsFrom(namespace).some((each) => agents.has(program, each));
  // Each API that it holds, or that an operation within it refers to, came whole. `holder` is where that one stands.
  const holders = new Map<Namespace, Namespace>();
  for (const { operation } of granted) {
    const holder = namespaceOf(operation);
    if (!holder || !isInAgent(holder)) continue;
    const referred = operation.interface ? undefined : operation.sourceOperation;
    for (const api of [apiOf(program, operation), referred?.interface ? undefined : referred?.namespace])
      if (api && actions.has(program, api) && !holders.has(api)) holders.set(api, holder);
  }
  const before = [...holders].flatMap(([api, holder]) =>
    contentsOf(program, api).operations.flatMap((operation) =>
      isCapability(program, operation) ? [] : { operation, holder },
    ),
  );

  const requestOf = (operation: Operation): string => {
    const [{ verb, path }] = getHttpOperation(program, operation);
    return `${verb.toUpperCase()} ${path}`;
  };
  const names = new Set(granted.flatMap(({ name, operation }) => [name, operation.name]));
  const kept = new Set(granted.flatMap(({ operation }) => lineageOf(operation)));
  const lost = before
    .filter(({ operation }) => !kept.has(operation))
    .map(({ operation, holder }) => {
      const earlier = resolveOperationId(program, operation);
      let name = earlier;
      for (let count = 2; names.has(name) || holder.operations.has(name); count++) name = earlier + count;
      names.add(name);
      const path = pathOf(operation);
      const [place, from] = agents.has(program, holder)
        ? ["the agent", ""]
        : [getNamespaceFullName(holder), "global."];
      return `It no longer gets ${path} (${requestOf(operation)}), which its source does not name. To grant that, add to ${place}: op ${printIdentifier(name)} is ${from}${path};`;
    });
  const sources = new Set(granted.map(({ source }) => apiOf(program, source)));
  const wrapped = [...holders].flatMap(([api, holder]) =>
    sources.has(api) || isInAgent(api)
      ? []
      : `It no longer gets ${getNamespaceFullName(api)} as a second action beside ${getNamespaceFullName(holder)}, which wraps it.`,
  );
  const changed = granted.flatMap(({ source, name }) => {
    if (!before.some(({ operation }) => operation === source))
      return `It now gets ${name} (${requestOf(source)}), which its source names and Microsoft's library left out.`;
    const earlier = resolveOperationId(program, source);
    return earlier === name
      ? []
      : `The function ${earlier} is now called ${name}, as its source says. Mend instructions that name it.`;
  });
  return unique([...wrapped, ...lost, ...changed]);
}

/** As a source refers to it. */
function pathOf(operation: Operation): string {
  return [...outwardsFrom(namespaceOf(operation)).toReversed(), operation.interface ?? [], operation]
    .flat()
    .flatMap(({ name }) => (name === "" ? [] : printIdentifier(name)))
    .join(".");
}

function compareCapability(program: Program, operation: Operation): string[] {
  const { name = "" } = operation.sourceOperation ?? {};
  if (!CAPABILITY_NAMES.test(name)) return [];
  if (!isCapability(program, operation))
    return [
      `It no longer gets the capability ${name}, which Microsoft's library granted because ${operation.name} refers to an operation of that name. To grant that, add to the agent: op ${name}Capability is AgentCapabilities.${name};`,
    ];
  const isIndirect = (node: Node): boolean | undefined =>
    (node.kind === SyntaxKind.ModelProperty && INDIRECT.includes(node.value.kind)) ||
    visitChildren(node, isIndirect);
  return operation.node && isIndirect(operation.node)
    ? [
        `Its ${name} is now held to the scope of ${operation.name}. Microsoft's library left out each value that is not written there as a plain string.`,
      ]
    : [];
}
