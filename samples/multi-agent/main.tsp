import "typespec-copilot";
import "./library.tsp";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent(
  "Library desk",
  "Finds books, and has them ordered when the library lacks them."
)
@instructions("""
  You help employees find books in the company library.
  When the catalogue lacks a book, hand the request to the Book orders agent.
  """)
@conversationStarter(#{
  title: "Find a book",
  text: "Do we have a book on negotiation?",
})
@workerAgent(Orders)
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["library.example.com"],
})
namespace Desk {
  @responseSemantics
  op findBooks is Library.search;
}

@agent("Book orders", "Suggests books for the company library to buy.")
@instructions("You take suggestions for new books. Ask for the title and the author, then send them in.")
@conversationStarter(#{
  title: "Suggest a book",
  text: "I would like the library to buy a book.",
})
@app(#{ id: "\${{ORDERS_APP_ID}}", version: "1.0.0" })
namespace Orders {
  @capabilities(#{
    confirmation: #{
      title: "Suggest a book",
      body: "Ask the library to buy {{function.parameters.title}}?",
    },
  })
  op suggestBook is Library.suggest;
}
