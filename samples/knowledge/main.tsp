import "typespec-copilot";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent(
  "Travel guide",
  "Answers questions about business travel from the company's own rules."
)
@instructions(#{ file: "instructions.md" })
@conversationStarter(#{
  title: "Hotels",
  text: "How much may I spend on a hotel?",
})
@conversationStarter(#{
  title: "Train or plane",
  text: "May I fly from Paris to Amsterdam?",
})
@conversationStarter(#{
  title: "Before you go",
  text: "What do I need for a trip to Japan?",
})
// The agent reads these sources and no others.
@capabilities(#{
  embeddedKnowledge: #{ files: #["knowledge/travel-policy.txt"] },
  oneDriveAndSharePoint: #{
    itemsByUrl: #["https://contoso.sharepoint.com/sites/Travel"],
  },
  webSearch: #{ sites: #["https://www.gov.uk/foreign-travel-advice"] },
})
@behaviorOverrides(#{ discourageModelKnowledge: true })
@disclaimer(#{ text: "Check entry rules with the embassy before you book." })
@app(#{ id: "\${{TEAMS_APP_ID}}", version: "1.0.0" })
namespace TravelGuide;
