import "typespec-copilot";

using TypeSpec.M365.Copilot.Agents;

@agent("My agent", "Answers questions briefly and clearly.")
@instructions("Answer in a few sentences. When a question is unclear, ask what is meant.")
@conversationStarter(#{
  title: "Get started",
  text: "What can you help me with?",
})
@app(#{ id: "\${{TEAMS_APP_ID}}", version: "1.0.0" })
namespace MyAgent;
