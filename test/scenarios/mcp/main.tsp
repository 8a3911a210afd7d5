import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Finds books and rooms.")
@instructions("Search before you answer.")
@useAction(Rooms)
@useAction(Events)
namespace Desk {
  /** The library's catalogue. */
  @remoteMcpServer("https://catalogue.example.com/mcp")
  @useAuth(SignIn)
  namespace Catalogue {
    /** Finds books by title. */
    @mcpTool(#{
      title: "Search",
      annotations: #{ readOnlyHint: true },
      widget: #{ resourceUri: "ui://catalogue/shelf", visibility: #["model", "app"] },
    })
    @responseSemantics
    op search(
      /** Words of the title. */
      title: string,

      /** The most books to give. */
      @maxValue(20) limit?: int32 = 5,
    ): {
      results: Book[];
    };

    /** Reserves a book. */
    @capabilities(#{ confirmation: #{ title: "Reserve", body: "Reserve {{function.parameters.isbn}}?" } })
    op reserve(
      /** The book's ISBN. */
      isbn: string,
    ): string;
  }
}

/** Reading rooms. */
@remoteMcpServer("https://rooms.example.com/mcp", #{ toolsFile: "rooms-tools.json", tools: #["find-room"] })
namespace Rooms {
  @capabilities(#{ confirmation: #{ title: "Book the room" } })
  op book(): void;
}

/** Readings and talks. */
@remoteMcpServer("https://events.example.com/mcp", #{ dynamicDiscovery: true })
namespace Events {

}

model Book {
  title: string;
  url: url;
  sequel?: Book;
}

@authReferenceId("catalogue-registration")
model SignIn
  is OAuth2Auth<[
    {
      type: OAuth2FlowType.authorizationCode;
      authorizationUrl: "https://login.example.com/authorize";
      tokenUrl: "https://login.example.com/token";
    }
  ]>;
