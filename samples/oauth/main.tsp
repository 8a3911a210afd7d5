import "typespec-copilot";
import "./expenses.tsp";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Expense desk", "Tracks and submits your expense claims.")
@instructions("""
  You help employees with their expense claims.
  Before you submit a claim, check that it has not been submitted already.
  """)
@conversationStarter(#{
  title: "My claims",
  text: "Which of my claims are still unpaid?",
})
@conversationStarter(#{
  title: "New claim",
  text: "Claim 42 euros for yesterday's taxi.",
})
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["expenses.example.com"],
})
namespace ExpenseDesk {
  // Users consent to what these two need. The agent cannot approve, so it never asks to.
  @responseSemantics
  op listClaims is Expenses.list;

  @capabilities(#{
    confirmation: #{
      title: "Submit a claim",
      body: "Claim EUR {{function.parameters.amount}} for {{function.parameters.title}}?",
    },
  })
  op submitClaim is Expenses.submit;
}
