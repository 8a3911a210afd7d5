import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@authReferenceId("books-registration")
model BooksKey is BearerAuth;

/** Finds books and shares them in a chat. */
@service(#{ title: "Books" })
@server("https://books.example.com")
@useAuth(BooksKey)
@messageExtension
namespace Books {
  /** Finds books by title. */
  @searchCommand
  @route("/books")
  op findBook(
    /** Words of the title. */
    @query title: string,

    @query shelf?: "fiction" | "science",
  ): {
    books: Book[];
  };

  /** Lists the books that came in since a day. */
  @searchCommand(#{
    title: "New books",
    context: #["compose"],
    initialRun: true,
    layout: "grid",
    parameters: #{ `filter.since`: #{ title: "Since" } },
    preview: #{ title: "\${title}", image: "https://covers.example.com/\${isbn}" },
    card: #{
      type: "AdaptiveCard",
      version: "1.5",
      body: #[#{ type: "Image", url: "https://covers.example.com/\${isbn}" }],
    },
  })
  @route("/arrivals")
  @post
  op arrivals(
    filter: {
      since?: plainDate;
      branch?: string;
    },
  ): Book[];

  /** No command, so in none of the files. */
  @delete
  @route("/books")
  op remove(@path isbn: string): void;

  model Book {
    isbn: string;
    title: string;
    description?: string;
    url: url;
  }
}
