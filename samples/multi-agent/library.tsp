import "@typespec/http";

using Http;

/** The company library's catalogue and wish list. */
@service(#{ title: "Library" })
@server("\${{LIBRARY_URL}}")
namespace Library;

model Book {
  title: string;
  author: string;
  available: boolean;
  url: url;
}

/** Finds books in the catalogue. */
@get
@route("/books")
op search(
  /** Words of the title, the author or the subject. */
  @query text: string,
): {
  books: Book[];
};

/** Puts a book on the library's wish list. */
@post
@route("/suggestions")
op suggest(
  /** The book's title. */
  title: string,

  /** Who wrote it. */
  author: string,
): void;
