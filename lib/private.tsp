using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Private;

/** Marks a member of `AgentCapabilities`, and so every operation that `is` one. */
extern dec capability(target: Operation, name: valueof string);

/** Runs before any decorator of the project, because `TypeSpec` is the first namespace to be checked. */
extern dec prepareProgram(target: Namespace);

@@prepareProgram(TypeSpec);
