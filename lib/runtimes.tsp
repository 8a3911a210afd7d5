using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Actions {
  /**
   * Makes a namespace an action that a Model Context Protocol server runs. Its operations are the tools,
   * and `@useAuth` gives its OAuth sign-in. Since plugin manifest v2.4.
   *
   * @param url The server's https address.
   * @example
   * ```typespec
   * @remoteMcpServer("https://catalogue.example.com/mcp")
   * namespace Catalogue {
   *   @doc("Finds books by title.") op search(title: string): { results: string[] };
   * }
   * ```
   */
  extern dec remoteMcpServer(
    target: Namespace,
    url: valueof string,
    options?: valueof Values.McpServerOptions
  );

  /**
   * OAuth for an MCP server that registers its clients itself (RFC 7591), and publishes its addresses. The
   * registration's id is in the variable `SERVER_REGISTRATION_ID` for the namespace `Server`, unless a model that `is` this
   * one has `@authReferenceId`.
   *
   * @example
   * ```typespec
   * @remoteMcpServer("https://catalogue.example.com/mcp", #{ dynamicDiscovery: true })
   * @useAuth(DynamicClientAuth)
   * namespace Catalogue {}
   * ```
   */
  model DynamicClientAuth {
    /** It is OAuth. */
    type: "oauth2";

    /** The server says which. */
    flows: [];
  }

  /**
   * Adds to the description of an MCP tool.
   *
   * @example
   * ```typespec
   * @remoteMcpServer("https://catalogue.example.com/mcp")
   * namespace Catalogue {
   *   @doc("Finds books by title.")
   *   @mcpTool(#{ annotations: #{ readOnlyHint: true }, widget: #{ resourceUri: "ui://catalogue/shelf" } })
   *   op search(title: string): { results: string[] };
   * }
   * ```
   */
  extern dec mcpTool(target: Operation, tool: valueof Values.McpToolOptions);

  /**
   * Makes a namespace an action that the app's Office add-in runs. Parameters are strings, numbers,
   * booleans, or lists of those. Since plugin manifest v2.2.
   *
   * @example
   * ```typespec
   * @officeAddin(#{ hosts: #["workbook"] })
   * namespace Sheet {
   *   @doc("Fills a cell with a colour.") op fill(cell: string, color: "red" | "green"): string;
   * }
   * ```
   */
  extern dec officeAddin(target: Namespace, options?: valueof Values.OfficeAddinOptions);
}

namespace TypeSpec.M365.Copilot.Values {
  /** Where an MCP server's tools come from, if not from the operations alone. */
  model McpServerOptions {
    /**
     * A saved `tools/list` result. An operation with a tool's name adds citations or a confirmation to
     * that tool, which keeps its schemas.
     */
    toolsFile?: string;

    /** The names of the tools to take from `toolsFile`. The default is all of them. */
    tools?: string[];

    /** Gives the agent whichever tools the server lists at run time, now and later. */
    dynamicDiscovery?: boolean;
  }

  /** Facts about an MCP tool. */
  model McpToolOptions {
    /** A name for people. */
    title?: string;

    /** Hints about the tool's effects. */
    annotations?: McpAnnotations;

    /** The UI widget that shows the tool's result. */
    widget?: McpWidget;

    /** Further members of the tool's `_meta`. */
    meta?: Record<unknown>;
  }

  /** Hints about a tool's effects. Copilot acts on `readOnlyHint` only. */
  model McpAnnotations {
    /** A name for people. */
    title?: string;

    /** The tool changes nothing, so Copilot calls it without asking. */
    readOnlyHint?: boolean;

    /** The tool may delete or overwrite. */
    destructiveHint?: boolean;

    /** A second call with the same arguments changes nothing more. */
    idempotentHint?: boolean;

    /** The tool reaches beyond the server's own data. */
    openWorldHint?: boolean;
  }

  /** A UI widget that the server provides. */
  model McpWidget {
    /** The widget's resource, such as `ui://catalogue/shelf`. */
    resourceUri: string;

    /** Who may call the tool: the model, the widget (`app`), or both. */
    visibility?: ("model" | "app")[];
  }

  /** Where an Office add-in's functions run. */
  model OfficeAddinOptions {
    /** The Office applications. Since plugin manifest v2.3. */
    hosts?: ("mail" | "workbook" | "document" | "presentation")[];
  }
}
