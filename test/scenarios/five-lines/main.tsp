import "typespec-copilot";
using TypeSpec.M365.Copilot.Agents;
@agent("Library desk", "Answers questions about the library.")
@instructions("Be brief.")
namespace Desk;
