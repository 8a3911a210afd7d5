import type {
  DecoratorContext,
  DecoratorValidatorCallbacks,
  Namespace,
  Operation,
} from "@typespec/compiler";

/**
 * Runs before any decorator of the project, because `TypeSpec` is the first namespace to be checked.
 */
export type PrepareProgramDecorator = (
  context: DecoratorContext,
  target: Namespace,
) => DecoratorValidatorCallbacks | void;

/**
 * Marks a member of `AgentCapabilities`, and so every operation that `is` one.
 */
export type CapabilityDecorator = (
  context: DecoratorContext,
  target: Operation,
  name: string,
) => DecoratorValidatorCallbacks | void;

export type TypeSpecM365CopilotPrivateDecorators = {
  prepareProgram: PrepareProgramDecorator;
  capability: CapabilityDecorator;
};
