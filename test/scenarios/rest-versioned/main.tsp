import "@typespec/http";
import "@typespec/rest";
import "@typespec/versioning";
import "typespec-copilot";

using Http;
using Rest;
using Versioning;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Keeps the catalogue.")
@instructions("Keep the catalogue tidy.")
namespace Desk {
  op getBook is Catalogue.Books.read;
  op addBook is Catalogue.Books.add;
  op lendBook is Catalogue.Books.lend;
  op listShelves is Catalogue.Shelves.list;
}

/** The library's catalogue. */
@service(#{ title: "Catalogue" })
@server("https://catalogue.example.com")
@versioned(Versions)
namespace Catalogue {
  enum Versions {
    v1,
    v2,
  }

  model Item {
    @visibility(Lifecycle.Read)
    @key
    @segment("books")
    id: string;
  }

  model Book extends Item {
    title: string;
    @added(Versions.v2) isbn: string;
    @removed(Versions.v2) cardNumber: int32;
  }

  model Map extends Item {
    scale: int32;
  }

  @autoRoute
  interface Books {
    /** Gives one book. */
    @get read(@path @segment("books") id: string): Book;

    /** Adds a book. */
    @post @segment("books") add(@body book: Book): Book;

    /** Lends a book. */
    @post @action lend(@path @segment("books") id: string): void;
  }

  interface Listing<T> {
    /** Lists them all. */
    @get list(): T[];
  }

  @route("/shelves")
  interface Shelves
    extends Listing<{
        name: string,
      }> {}
}
