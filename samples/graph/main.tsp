import "typespec-copilot";
import "./graph.tsp";

using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Inbox brief", "Sums up your new mail, with the people you know first.")
@instructions("""
  You give the user a short brief of unread mail. Put senders who are among their contacts first.
  You see who wrote and about what, but not the text of a message.
  """)
@conversationStarter(#{ title: "Brief me", text: "What came in today?" })
@conversationStarter(#{
  title: "People I know",
  text: "Which of my contacts have written to me?",
})
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["outlook.office365.com"],
})
namespace InboxBrief {
  // The catalog gives the narrowest scopes for these two: Mail.ReadBasic and Contacts.Read.
  @responseSemantics
  op listMessages is Graph.listMessages;

  op listContacts is Graph.listContacts;
}
