import "typespec-copilot";
import "./tickets.tsp";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Help desk", "Finds and opens IT support tickets.")
@instructions("""
  You help employees with IT problems.
  Search for an open ticket about the same problem before you open a new one.
  """)
@conversationStarter(#{
  title: "Open tickets",
  text: "Which tickets are open?",
})
@conversationStarter(#{
  title: "Known problem?",
  text: "Has anyone reported the printer?",
})
@conversationStarter(#{
  title: "Report a problem",
  text: "My laptop does not charge.",
})
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["helpdesk.example.com"],
})
namespace HelpDesk {
  // The agent gets the operations that are named here, and no others.
  @responseSemantics(#{
    dataPath: "$.tickets",
    title: "$.title",
    subtitle: "$.details",
    url: "$.url",
    card: "cards/ticket.json",
  })
  op searchTickets is Tickets.search;

  @capabilities(#{
    confirmation: #{
      title: "Open a ticket",
      body: "Open the ticket **{{function.parameters.title}}**?",
    },
  })
  @responseSemantics(#{ card: "cards/ticket.json" }) // The paths follow from Ticket.
  op openTicket is Tickets.create;
}
