import "typespec-copilot";
import "./actions/shed.tsp";

using TypeSpec.M365.Copilot.Agents;

@agent("Shed", "Lends garden tools.")
@instructions(#{ file: "instructions.md" })
@useAction(ShedApi)
namespace ShedAgent;
