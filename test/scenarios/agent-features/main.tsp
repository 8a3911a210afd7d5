import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Answers questions about the library.", "desk-1")
@instructions(#{ file: "instructions.md" })
@disclaimer(#{ text: "Due dates can lag by an hour." })
@behaviorOverrides(#{
  discourageModelKnowledge: true,
  disableSuggestions: true,
  defaultResponseMode: "Think deeper",
})
@conversationStarter(#{ title: "Hours", text: "When do you open?", dependsOn: #["WebSearch"] })
@editorialAnswer(#{
  question: "When do you open?",
  answer: "At nine.",
  similarityThresholds: #{ min: 2, max: 9 },
})
@userOverride("WebSearch")
@sensitivityLabel("3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e")
@workerAgent("T_5b7c9e0d-93be-4c07-8a21-6d1f0a524f13")
@capabilities(#{
  webSearch: #{ sites: #["https://example.com/help"] },
  oneDriveAndSharePoint: #{
    itemsByUrl: #["https://example.sharepoint.com/sites/desk"],
    itemsBySharePointIds: #[
      #{
        siteId: "01010101-0202-0303-0404-050505050505",
        webId: "11010101-0202-0303-0404-050505050505",
        listId: "21010101-0202-0303-0404-050505050505",
        itemId: "31010101-0202-0303-0404-050505050505",
        searchAssociatedSites: true,
        partType: "OneNotePart",
        partId: "41010101-0202-0303-0404-050505050505",
      }
    ],
  },
  copilotConnectors: #{
    connections: #[
      "events",
      #{
        connectionId: "catalogue",
        additionalSearchTerms: "shelf:fiction",
        itemsByExternalUrl: #[#{ url: "https://catalogue.example.com/1" }],
        itemsByExternalId: #[#{ externalId: "1" }],
        itemsByPath: #[#{ path: "/fiction" }],
        itemsByContainerName: #[#{ containerName: "Fiction" }],
        itemsByContainerUrl: #[#{ containerUrl: "https://catalogue.example.com/fiction" }],
      }
    ],
  },
  teamsMessages: #{ urls: #["https://teams.microsoft.com/l/team/19%3Adesk"] },
  email: #{ folders: #["inbox"], sharedMailbox: "desk@example.com", groupMailboxes: #["staff@example.com"] },
  dataverse: #{
    knowledgeSources: #[
      #{ hostName: "example.crm.dynamics.com", skill: "stock", tables: #[#{ tableName: "book" }] }
    ],
  },
  people: #{ includeRelatedContent: true },
  scenarioModels: #{ models: #["shelving-1"] },
  meetings: #{ itemsById: #[#{ id: "AAMkAGI2", isSeries: true }] },
  embeddedKnowledge: #{ files: #["knowledge/rules.txt"] },
  graphicArt: true,
  codeInterpreter: true,
  meetingActions: true,
})
@app(#{
  id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13",
  version: "1.2.0",
  name: #{ short: "Desk", full: "The library desk" },
  description: #{ short: "Library answers." },
  developer: #{
    name: "Example Library",
    websiteUrl: "https://example.com",
    privacyUrl: "https://example.com/privacy",
    termsOfUseUrl: "https://example.com/terms",
  },
  accentColor: "#1B5E20",
  validDomains: #["*.example.com"],
})
namespace Desk {

}
