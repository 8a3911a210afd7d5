import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@service
@server("\${{LOANS_URL}}")
@actions(#{ nameForHuman: "Loans", descriptionForHuman: "Your loans." })
@useAuth(OpenIdConnectAuth<"https://login.example.com/.well-known/openid-configuration">)
namespace Loans {
  @route("/\${{BRANCH}}/loans")
  interface Open {
    /** Lists the open loans. */
    list(): string[];
  }
}
