import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Finds and renews your loans.")
@skill("skills/renew-loans", #{ scope: "both" })
@useAction(Catalogue)
@connector(Catalogue)
@capabilities(#{
  fabric: true,
  plugins: #{
    plugins: #[
      "archive",
      #{
        pluginId: "journals",
        itemsByConnectorId: #["articles"],
        itemsByConnectionId: #["journals2026"],
        additionalSearchTerms: "language:en",
        itemsByExternalUrl: #[#{ url: "https://journals.example.com/7" }],
        itemsByExternalId: #[#{ externalId: "7" }],
        itemsByPath: #[#{ path: "/history" }],
        itemsByContainerName: #[#{ containerName: "History" }],
        itemsByContainerUrl: #[#{ containerUrl: "https://journals.example.com/history" }],
      }
    ],
  },
})
namespace Desk {

}

@plugin("Library tools", "Skills and tools of the library.")
@skill("skills/renew-loans")
@connector(Events)
namespace Tools {

}

@authReferenceId("Y2F0YWxvZ3Vl")
model CatalogueAuth is DynamicClientAuth;

/** The library's catalogue. */
@remoteMcpServer("https://catalogue.example.com/mcp")
@useAuth(CatalogueAuth)
namespace Catalogue {
  /** Finds books by title. */
  @mcpTool(#{ annotations: #{ readOnlyHint: true } })
  op search(title: string): {
    results: string[];
  };
}

/** Readings and courses. */
@remoteMcpServer("https://events.example.com/mcp")
namespace Events {

}
