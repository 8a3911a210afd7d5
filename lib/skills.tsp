using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Agents {
  /**
   * Makes a namespace an app package without an agent, which gives Copilot Chat and Cowork its skills
   * and connectors.
   *
   * @param name What users see: at most 100 characters, of which lists show 30.
   * @param description What it is for: at most 4,000 characters, of which lists show 80.
   * @example
   * ```typespec
   * @plugin("Library tools", "Tools of the library.")
   * @connector(Catalogue)
   * namespace Tools {}
   *
   * @remoteMcpServer("https://catalogue.example.com/mcp")
   * namespace Catalogue {}
   * ```
   */
  extern dec plugin(target: Namespace, name: valueof Values.Text, description: valueof Values.Text);

  /**
   * Packs a skill: a folder with a `SKILL.md`, whose instructions Copilot loads when a request fits its
   * description. An agent has at most 8, since agent manifest v1.9, and a package 20, since app manifest 1.28.
   *
   * @param folder Looked for in `appPackage/`, then beside this `.tsp` file, then in the project root.
   * @example
   * ```typespec
   * @skill("skills/renew-loans")
   * ```
   */
  extern dec skill(target: Namespace, folder: valueof string, options?: valueof Values.SkillOptions);

  /**
   * Offers an MCP server to Copilot Chat and Cowork, outside any agent. A package has at most 10. Since app
   * manifest 1.27, or 1.29 for a server that declares no tools.
   *
   * @param server A namespace with `@remoteMcpServer`. Its `@actions` can give the id, name and description.
   * @example
   * ```typespec
   * @agent("Library desk", "Finds books.")
   * @instructions("Search the catalogue.")
   * @useAction(Catalogue)
   * @connector(Catalogue)
   * namespace Desk {}
   *
   * @remoteMcpServer("https://catalogue.example.com/mcp", #{ dynamicDiscovery: true })
   * namespace Catalogue {}
   * ```
   */
  extern dec connector(target: Namespace, server: Namespace);
}

namespace TypeSpec.M365.Copilot.Values {
  /** Who gets a skill. */
  model SkillOptions {
    /**
     * `agent` is the default on an agent. `package` offers it in Copilot Chat and Cowork instead, and is the
     * default elsewhere.
     */
    scope?: "agent" | "package" | "both";
  }
}
