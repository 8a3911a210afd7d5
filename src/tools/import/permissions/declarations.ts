import type { Permission } from "../../../permissions/types.js";
import { block, identifier, stringLiteral, valueLiteral } from "../tsp-text.js";
import type { Suppressions } from "./suppressions.js";
import type { Names, Symbols } from "./symbols.js";

/** Call it after the operations are written, which tells `symbols` of the foreign permissions. */
export function writeDeclarations(
  permissions: readonly Permission[],
  symbols: Symbols,
  suppressions: Suppressions,
): string[] {
  const members = permissions.map((permission) => {
    const { name, info, schemes, deployments } = permission;
    const hasInfo = Object.values(info).some((value) => value !== undefined);
    return [
      ...suppressions.onPermission(permission),
      ...(hasInfo ? [decorator("permissionInfo", undefined, info)] : []),
      ...[...schemes].map(([key, scheme]) => decorator("permissionScheme", symbols.scheme(key), scheme)),
      ...deployments.map(({ scheme, ...rest }) => decorator("provisioning", symbols.scheme(scheme), rest)),
      `${identifier(symbols.own.of(name))}: ${stringLiteral(name)}`,
    ].join("\n");
  });
  return [
    `@permissions\nenum Can ${block("{}", members, ",")}`,
    ...plainEnum("@permissions(#{ external: true })\nenum External", symbols.external),
    ...plainEnum("enum CustomScheme", symbols.customSchemes),
  ];
}

function plainEnum(head: string, { byText }: Names): string[] {
  const members = Array.from(byText, ([text, name]) => `${identifier(name)}: ${stringLiteral(text)}`);
  return members.length > 0 ? [`${head} ${block("{}", members, ",")}`] : [];
}

type Fact = string | number | boolean | readonly string[] | undefined;

function decorator(name: string, scheme: string | undefined, facts: object): string {
  const entries: [string, Fact][] = Object.entries(facts);
  const members = entries.flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${valueLiteral(typeof value === "object" ? [...value] : value)}`,
  );
  return `@${name}(${scheme === undefined ? "" : `${scheme}, `}#{ ${members.join(", ")} })`;
}
