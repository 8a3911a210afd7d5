// What each operation of a source reaches, and how that can grow.
import { codeFlowOf } from "../../../model/sign-in.js";
import { labelOf } from "../../../package/openapi/operations.js";
import type { SignIn } from "../../../package/openapi/security.js";
import { asObject, asString, unlessEmpty, unlessNone } from "../../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../../platform/manifests.js";
import type { ActionPlan, FunctionPlan, WrittenAction } from "../plan.js";
import type { ActionRecord, OperationRecord } from "./record.js";

export function toActionRecord(
  action: ActionPlan,
  { namespace, path, operations }: WrittenAction,
): ActionRecord {
  const { id, functions } = action;
  const signIns = functions.flatMap(({ signIn }) => signIn ?? []);
  return {
    id,
    namespace,
    path,
    server: serverOf(action),
    schemes: unlessEmpty(Object.fromEntries(signIns.map((signIn) => [signIn.name, describeScheme(signIn)]))),
    operations: Object.fromEntries(
      functions.map((target, index) => [
        operations[index],
        {
          call: describeCall(action, target),
          auth: target.signIn?.name,
          scopes: unlessNone(target.signIn?.scopes.toSorted() ?? []),
        },
      ]),
    ),
  };
}

export function serverOf({ runtime }: ActionPlan): string {
  return runtime.kind === "http"
    ? (runtime.servers[0]?.url ?? "")
    : runtime.kind === "mcp"
      ? runtime.url
      : "";
}

/** With what decides whether Copilot asks the user first, since that is to a tool what its method is to a request. */
function describeCall({ runtime }: ActionPlan, { name, operation, entry }: FunctionPlan): string {
  if (!operation) {
    const tool = runtime.kind === "mcp" ? runtime.tools?.find((each) => each.name === name) : undefined;
    return `${asObject(tool?.annotations)?.readOnlyHint === true ? "read-only tool" : "tool"} ${name}`;
  }
  const confirmation = asObject(asObject(entry.capabilities)?.confirmation);
  const flag = operation.node[CONSEQUENTIAL_EXTENSION];
  const isWaived =
    flag === false || confirmation?.type === "None" || confirmation?.isNonConsequential === true;
  const remark =
    operation.method === "get" ? (flag === true ? ", confirmed" : "") : isWaived ? ", unconfirmed" : "";
  return labelOf(operation) + remark;
}

function describeScheme({ scheme, referenceId }: SignIn): string {
  const { type, scheme: kind, in: location, name, openIdConnectUrl } = scheme;
  const { authorizationUrl, tokenUrl, refreshUrl } = codeFlowOf(scheme) ?? {};
  return [
    type,
    asString(kind)?.toLowerCase(),
    location,
    name,
    openIdConnectUrl,
    authorizationUrl,
    tokenUrl,
    refreshUrl,
    referenceId,
  ]
    .filter((part) => typeof part === "string")
    .join(" ");
}

/** How an operation that both records have reaches more, or something else, than it did. */
export function growthOf(name: string, before: ActionRecord, after: ActionRecord): string[] {
  const [old, now] = [before.operations[name], after.operations[name]];
  if (!old || !now) return [];
  const signInOf = ({ auth }: OperationRecord, { schemes }: ActionRecord): string =>
    auth === undefined ? "none" : `${auth} (${schemes?.[auth]})`;
  const change = (what: string, from: string, to: string, same = (text: string): string => text): string[] =>
    same(from) === same(to) ? [] : [`${what} was ${from}, and is ${to}`];
  const scopes = now.scopes?.filter((scope) => !old.scopes?.includes(scope)) ?? [];
  return [
    ...change("its server", before.server, after.server, (url) => url.replace(/\/$/, "")),
    ...change("it", old.call, now.call, (call) => call.replace(/\{[^{}]*\}/g, "{}")),
    ...change("its sign-in", signInOf(old, before), signInOf(now, after)),
    ...(scopes.length > 0 ? [`it also asks for ${scopes.join(", ")}`] : []),
    // Without a list, a compile takes them from a catalog.
    ...(old.scopes && !now.scopes && now.auth !== undefined ? ["it no longer lists its scopes"] : []),
  ];
}
