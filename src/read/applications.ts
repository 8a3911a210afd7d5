// Finds where another library's decorator was written, which its own accessors do not tell.
import type { DecoratedType, DecoratorApplication, Type } from "@typespec/compiler";
import { SyntaxKind } from "@typespec/compiler/ast";

/** In the order that they ran. `name` is given with its `@`. */
export function applicationsOf(target: DecoratedType, name: string): DecoratorApplication[] {
  return target.decorators.filter(({ definition }) => definition?.name === name);
}

/** Whether it was written on this declaration, and not copied to it by `is`. */
export function isOwnApplication({ node }: DecoratorApplication, target: Type): boolean {
  return node?.parent === target.node || node?.kind === SyntaxKind.AugmentDecoratorStatement;
}
