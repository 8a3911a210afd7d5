// What the author's own files say of the generated ones. It goes by syntax alone, so that a project need not be
// installed or compile, and where that leaves a doubt, an operation counts as granted.
import { existsSync, lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { getSourceLocation } from "@typespec/compiler";
import {
  parse,
  SyntaxKind,
  visitChildren,
  type IdentifierNode,
  type MemberExpressionNode,
  type Node,
} from "@typespec/compiler/ast";
import { InputError } from "../../../source/input-error.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { placesIn, type Place } from "../../../source/place.js";
import { listFolder, readText } from "../../../source/read-file.js";
import { SETTINGS_FILE } from "../../project/settings.js";

export interface Uses {
  /** Where the agent gets all of a namespace, as with `@useAction`. */
  whole(namespace: string): Place | undefined;
  /** Where an operation may be granted. */
  grant(operation: string): Place | undefined;
  /** Each `Namespace.name`. */
  members: { namespace: string; name: string; at: Place }[];
  /** Each import of a file, by its path from the root. */
  imports: { path: string; at: Place }[];
}

export function readUses(root: string, generated: ReadonlySet<string>): Uses {
  const [named, passed] = [new Map<string, Place>(), new Map<string, Place>()];
  const members: Uses["members"] = [];
  const imports: Uses["imports"] = [];
  for (const path of listSources(root, "").filter((each) => !generated.has(each))) {
    const file = readText(join(root, path), SIZE_LIMITS.description);
    const script = parse(file.text);
    const fault = script.parseDiagnostics.find(({ severity }) => severity === "error");
    if (fault)
      throw new InputError(
        file,
        getSourceLocation(fault.target)?.pos,
        `${fault.message} Mend this first: sync must know what the project grants.`,
      );
    const at = ({ pos, end }: Node): Place => placesIn(file)(pos, end - pos);

    /** `isGrant` is false for what a decorator only augments, or gives a server. */
    const visit = (node: Node, isGrant: boolean): void => {
      if (node.kind === SyntaxKind.ImportStatement)
        imports.push({ path: posix.join(posix.dirname(path), node.path.value), at: at(node.path) });
      if (node.kind === SyntaxKind.MemberExpression)
        members.push({ namespace: lastName(node.base), name: node.id.sv, at: at(node) });
      if (node.kind === SyntaxKind.TypeReference && isGrant && !passed.has(lastName(node.target)))
        passed.set(lastName(node.target), at(node));
      const isDecorator =
        node.kind === SyntaxKind.DecoratorExpression || node.kind === SyntaxKind.AugmentDecoratorStatement;
      if (isDecorator) named.set(lastName(node.target), at(node));
      const target = node.kind === SyntaxKind.AugmentDecoratorStatement ? node.targetType : undefined;
      const grants = isGrant && !(isDecorator && lastName(node.target) === "useServer");
      visitChildren(node, (child) => visit(child, grants && child !== target));
    };
    visit(script, true);
  }
  // A project without a package writes each action whole.
  const ownerless = named.has("agent") || named.has("plugin") ? undefined : imports[0]?.at;
  return {
    whole: (namespace) => passed.get(namespace) ?? ownerless,
    grant: (name) => passed.get(name),
    members,
    imports,
  };
}

function lastName(node: IdentifierNode | MemberExpressionNode): string {
  return node.kind === SyntaxKind.Identifier ? node.sv : node.id.sv;
}

/** A folder with settings of its own is another project. */
function listSources(root: string, folder: string): string[] {
  return listFolder(join(root, folder))
    .sort()
    .flatMap((name) => {
      const path = posix.join(folder, name);
      if (/^(\.|node_modules$|replaced-)/.test(name) || existsSync(join(root, path, SETTINGS_FILE)))
        return [];
      return lstatSync(join(root, path)).isDirectory()
        ? listSources(root, path)
        : name.endsWith(".tsp")
          ? [path]
          : [];
    });
}
