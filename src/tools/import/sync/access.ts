// What each operation of a source reaches, and how that can grow.
import { isReadOnlyTool } from "../../../model/effects.js";
import { labelOf } from "../../../package/openapi/operations.js";
import { asObject, unlessEmpty, unlessNone } from "../../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../../platform/manifests.js";
import { toChanges, type Change } from "../../diff/changes.js";
import { compareFacts } from "../../diff/compare.js";
import { limit, when, type Fact } from "../../diff/fact.js";
import { callFacts, describeScheme } from "../../diff/facts/call.js";
import { withoutKeys } from "../../network/access.js";
import type { ActionPlan, FunctionPlan, WrittenAction } from "../plan.js";
import type { ActionRecord } from "./record.js";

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
    schemes: unlessEmpty(
      Object.fromEntries(
        signIns.map((signIn) => [
          signIn.name,
          [describeScheme(signIn.scheme), signIn.referenceId ?? []].flat().join(" "),
        ]),
      ),
    ),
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
  const url = runtime.kind === "http" ? runtime.servers[0]?.url : runtime.kind === "mcp" ? runtime.url : "";
  return withoutKeys(url ?? "").address;
}

/** With what decides whether Copilot asks the user first, since that is to a tool what its method is to a request. */
function describeCall({ runtime }: ActionPlan, { name, operation, entry }: FunctionPlan): string {
  if (!operation) {
    const tool = runtime.kind === "mcp" ? runtime.tools?.find((each) => each.name === name) : undefined;
    return `${isReadOnlyTool(tool) ? "read-only tool" : "tool"} ${name}`;
  }
  const confirmation = asObject(asObject(entry.capabilities)?.confirmation);
  const flag = operation.node[CONSEQUENTIAL_EXTENSION];
  const isWaived =
    flag === false || confirmation?.type === "None" || confirmation?.isNonConsequential === true;
  const remark =
    operation.method === "get" ? (flag === true ? ", confirmed" : "") : isWaived ? ", unconfirmed" : "";
  return labelOf(operation) + remark;
}

/** How an operation that both records have differs in what it reaches. */
export function changesOf(name: string, before: ActionRecord, after: ActionRecord): Change[] {
  // Only then does a lack of scopes mean that a catalog gives them.
  const isOAuth = [before, after].every(({ schemes, operations }) =>
    /^(oauth2|openIdConnect)\b/.test(schemes?.[operations[name]?.auth ?? ""] ?? ""),
  );
  const factsOf = ({ server, schemes, operations }: ActionRecord): Fact[] => {
    const { call = "", auth, scopes } = operations[name] ?? {};
    const plain = call.replace(/^read-only |, (un)?confirmed$/, "");
    return [
      ...callFacts({
        call: plain,
        servers: [server],
        signIn: auth === undefined ? undefined : `${auth} (${schemes?.[auth]})`,
        scopes: scopes ?? [],
        writes: !/^(GET|read-only) /.test(call),
        isConfirmed: plain.startsWith("GET ") ? plain !== call : plain === call,
      }),
      ...when(isOAuth && scopes, limit("list of scopes", { lifted: "a compile takes them from a catalog" })),
    ];
  };
  return toChanges(compareFacts(factsOf(before), factsOf(after)));
}
