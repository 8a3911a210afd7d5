import "typespec-copilot";

using TypeSpec.M365.Copilot.Agents;

// A translation may stand beside its text, as the name's do, or in the language's file.
@agent(
  #{ default: "Writing coach", fr: "Coach d'écriture", ja: "文章コーチ" },
  "Makes your drafts shorter and clearer."
)
@instructions("""
  You improve the user's drafts. Keep their meaning, and list what you changed.
  Answer in the language of the draft.
  """)
@conversationStarter(#{
  title: "Shorten",
  text: "Cut this text to half its length.",
})
@conversationStarter(#{
  title: "Soften",
  text: "Make this email sound friendlier.",
})
@conversationStarter(#{
  title: "Proofread",
  text: "Check this text for spelling and grammar.",
})
@defaultLanguage("en")
@translations("fr", "locales/fr.json")
@translations("ja", "locales/ja.json")
@app(#{ id: "\${{TEAMS_APP_ID}}", version: "1.0.0" })
namespace WritingCoach;
