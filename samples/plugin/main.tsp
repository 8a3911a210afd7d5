import "typespec-copilot";

using TypeSpec.M365.Copilot.Agents;

@plugin("Meeting tools", "Turns rough meeting notes into minutes.")
@skill("skills/meeting-minutes")
@app(#{ id: "\${{TEAMS_APP_ID}}", version: "1.0.0" })
namespace MeetingTools;
