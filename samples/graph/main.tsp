import "typespec-copilot";
import "./graph.tsp";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Daily brief", "Sums up your new mail and your meetings.")
@instructions("""
  You give the user a short brief: meetings first, then unread mail.
  You see who wrote and about what, but not the text of a message.
  """)
@conversationStarter(#{ title: "Brief me", text: "What do I need to know today?" })
@conversationStarter(#{ title: "Unread mail", text: "Who is waiting for an answer from me?" })
@app(#{ id: "\${{TEAMS_APP_ID}}", version: "1.0.0", validDomains: #["outlook.office365.com"] })
namespace DailyBrief {
  // The catalog gives the narrowest scopes for these two: Mail.ReadBasic and Calendars.ReadBasic.
  @responseSemantics
  op listMessages is Graph.listMessages;

  @responseSemantics(#{ subtitle: "$.start.dateTime", card: false })
  op listEvents is Graph.listEvents;
}
