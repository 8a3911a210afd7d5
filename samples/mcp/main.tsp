import "typespec-copilot";
import "./rooms.tsp";

using TypeSpec.M365.Copilot.Agents;

@agent("Room finder", "Finds and books meeting rooms.")
@instructions("""
  You help employees book meeting rooms.
  Find the free rooms first, and suggest the smallest that fits.
  """)
@conversationStarter(#{
  title: "Find a room",
  text: "Which rooms for six are free tomorrow at 10?",
})
@conversationStarter(#{
  title: "Book a room",
  text: "Book a room for two on Friday at 14:00.",
})
@useAction(Rooms)
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["rooms.example.com"],
})
namespace RoomFinder;
