import type { Permission } from "../../../permissions/types.js";
import { identifier, stringLiteral, valueLiteral } from "../tsp-text.js";
import type { Suppressions } from "./suppressions.js";
import type { Names, Symbols } from "./symbols.js";

const LINE_WIDTH = 78;

/** Call it after the operations are written, which tells `symbols` of the foreign permissions. */
export function writeDeclarations(
  permissions: readonly Permission[],
  symbols: Symbols,
  suppressions: Suppressions,
): string[] {
  const members = permissions.map((permission) => {
    const { name, info, schemes, deployments } = permission;
    const hasInfo = Object.values(info).some((value) => value !== undefined);
    return indent([
      ...suppressions.onPermission(permission),
      ...(hasInfo ? decorator("permissionInfo", undefined, info) : []),
      ...[...schemes].flatMap(([key, scheme]) => decorator("permissionScheme", symbols.scheme(key), scheme)),
      ...deployments.flatMap(({ scheme, ...rest }) =>
        decorator("provisioning", symbols.scheme(scheme), rest),
      ),
      `${identifier(symbols.own.of(name))}: ${stringLiteral(name)},`,
    ]).join("\n");
  });
  return [
    ["@permissions", "enum Can {", ...(members.length > 0 ? [members.join("\n\n")] : []), "}"].join("\n"),
    ...plainEnum("@permissions(#{ external: true })\nenum External", symbols.external),
    ...plainEnum("enum CustomScheme", symbols.customSchemes),
  ];
}

function plainEnum(head: string, { byText }: Names): string[] {
  const members = Array.from(byText, ([text, name]) => `${identifier(name)}: ${stringLiteral(text)},`);
  return members.length > 0 ? [[`${head} {`, ...indent(members), "}"].join("\n")] : [];
}

type Fact = string | number | boolean | readonly string[] | undefined;

function decorator(name: string, scheme: string | undefined, facts: object): string[] {
  const entries: [string, Fact][] = Object.entries(facts);
  const members = entries.flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${valueLiteral(typeof value === "object" ? [...value] : value)}`,
  );
  const inline = members.length > 0 ? `#{ ${members.join(", ")} }` : "#{}";
  const line = `@${name}(${scheme === undefined ? "" : `${scheme}, `}${inline})`;
  if (line.length <= LINE_WIDTH) return [line];
  const body = indent(members.map((member) => `${member},`));
  if (scheme === undefined) return [`@${name}(#{`, ...body, "})"];
  const object = inline.length <= LINE_WIDTH - 2 ? [inline] : ["#{", ...body, "}"];
  return [`@${name}(`, ...indent([`${scheme},`, ...object]), ")"];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
