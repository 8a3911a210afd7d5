import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent(
  #{ default: "Library desk", fr: "Accueil de la bibliothèque", `pt-BR`: "Balcão da biblioteca" },
  "Finds and renews your loans."
)
@instructions("Answer in the user's language.")
@conversationStarter(#{ title: "Due soon", text: "Which loans are due?" })
@translations("fr", "locales/fr.json")
@translations("pt-BR", "locales/pt-BR.json")
namespace Desk {
  @service
  @server("https://loans.example.com")
  @actions(#{ nameForHuman: "Loans", descriptionForHuman: "Your loans." })
  namespace Loans {
    /** Renews every loan. */
    @capabilities(#{ confirmation: #{ body: "Renew all loans?" } })
    @post
    op renewAll(): void;
  }
}
