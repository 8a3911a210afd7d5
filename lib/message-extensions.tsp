using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Actions {
  /**
   * Makes a service an API-based message extension, which runs in Teams and not in Copilot. Nested in an
   * agent it joins the agent's package; elsewhere it gets its own, named by the service's title.
   *
   * @example
   * ```typespec
   * @doc("Finds books and shares them in a chat.")
   * @service(#{ title: "Books" })
   * @server("https://books.example.com")
   * @messageExtension
   * namespace Books {
   *   @doc("Finds books by title.")
   *   @searchCommand(#{ title: "Find a book", resultsPath: "books", preview: #{ title: "\${title}" } })
   *   op search(@query title: string): { books: { title: string }[] };
   * }
   * ```
   */
  extern dec messageExtension(target: Namespace, options?: valueof Values.MessageExtensionOptions);

  /**
   * Makes an operation of a `@messageExtension` a search command. An extension has at most 10, each a GET
   * or a POST with 1 to 5 parameters, of which at most one is required and has no default.
   */
  extern dec searchCommand(target: Operation, command?: valueof Values.SearchCommand);
}

namespace TypeSpec.M365.Copilot.Values {
  /** Settings of a message extension. */
  model MessageExtensionOptions {
    /** Signs users in with their Microsoft Entra account, in place of a registration. */
    singleSignOn?: SingleSignOn;
  }

  /** The Microsoft Entra app that stands for an API. */
  model SingleSignOn {
    /** The app's client id. */
    clientId: string;

    /** Its application ID URI, such as `api://books.example.com/<client id>`. */
    resource: string;
  }

  /** A search command. What it leaves out follows from the operation. */
  model SearchCommand {
    /** At most 32 characters. The default is made from the operation's name. */
    title?: Text;

    /** At most 128 characters. The default is the operation's doc comment. */
    description?: Text;

    /** Where Teams offers the command. The default is `compose` and `commandBox`. */
    context?: ("compose" | "commandBox" | "message")[];

    /** Whether to search as soon as the command opens. */
    initialRun?: boolean;

    /** The parameters that the user fills in, by name. The default is all that a user can. */
    parameters?: Record<SearchParameter>;

    /** Where the results are in the response, as property names with dots between: `shelf.books`. */
    resultsPath?: string;

    /** How results are laid out. The default is `list`. */
    layout?: "list" | "grid";

    /** One result in the list. */
    preview?: SearchPreview;

    /** The Adaptive Card that a chosen result becomes, or the path of its file. */
    card?: string | Record<unknown>;
  }

  /** An input of a search command. */
  model SearchParameter {
    /** At most 32 characters. The default is made from the parameter's name. */
    title?: Text;

    /** At most 128 characters. The default is the parameter's doc comment. */
    description?: Text;

    /** The kind of control. The default follows from the parameter's type. */
    inputType?: "text" | "textarea" | "number" | "date" | "time" | "toggle" | "choiceset";
  }

  /** A result in the list. Each member is a card template, such as `"\${title}"`. */
  model SearchPreview {
    /** The first line. */
    title: string;

    /** The second line. */
    subtitle?: string;

    /** A short text. */
    text?: string;

    /** The address of a small image. */
    image?: string;
  }
}
