using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Agents {
  /**
   * Makes a namespace a declarative agent. Each agent of a program gets its own app package.
   *
   * @param name What users see: at most 100 characters.
   * @param description What the agent is for: at most 1,000 characters.
   * @param id An identifier for the agent manifest. It is not the app's id.
   * @example
   * ```typespec
   * @agent("Library desk", "Finds and renews your loans.")
   * @instructions("Answer questions about loans.")
   * namespace Desk {}
   * ```
   */
  extern dec agent(
    target: Namespace,
    name: valueof Values.Text,
    description: valueof Values.Text,
    id?: valueof string
  );

  /**
   * Tells the model how to behave. Several are joined in source order, with a blank line between them,
   * and may have 8,000 characters in all. An agent without any needs agent manifest v1.9.
   *
   * @param instructions The text, or `#{ file: "instructions.md" }` to read it from a file.
   * @example
   * ```typespec
   * @instructions("Look a loan up before you renew it.")
   * ```
   */
  extern dec instructions(target: Namespace, instructions: valueof string | Values.FileReference);

  /**
   * Suggests a prompt on the agent's first screen. At most 12; more than 6 need agent manifest v1.6.
   *
   * @example
   * ```typespec
   * @conversationStarter(#{ title: "Due soon", text: "Which of my loans are due this week?" })
   * ```
   */
  extern dec conversationStarter(target: Namespace, conversationStarter: valueof ConversationStarter);

  /**
   * Shows a notice at the start of each conversation: at most 500 characters. Since agent manifest v1.4.
   *
   * @example
   * ```typespec
   * @disclaimer(#{ text: "Due dates can lag by an hour." })
   * ```
   */
  extern dec disclaimer(target: Namespace, disclaimer: valueof Disclaimer);

  /**
   * Changes Copilot's built-in behaviour for this agent. Since agent manifest v1.4.
   *
   * @example
   * ```typespec
   * @behaviorOverrides(#{ discourageModelKnowledge: true, defaultResponseMode: "Think deeper" })
   * ```
   */
  extern dec behaviorOverrides(target: Namespace, behaviorOverrides: valueof BehaviorOverrides);

  /**
   * Accepted so that existing projects compile. No agent manifest may have extra keys, so this draws a
   * warning and writes nothing.
   */
  extern dec customExtension(target: Namespace, key: valueof string, value: valueof unknown);

  /**
   * Gives a fixed answer to questions like this one. At most 300. Since agent manifest v1.7.
   *
   * @example
   * ```typespec
   * @editorialAnswer(#{ question: "When do you open?", answer: "At nine, Monday to Saturday." })
   * ```
   */
  extern dec editorialAnswer(target: Namespace, answer: valueof Values.EditorialAnswer);

  /**
   * Takes the fixed answers from an address, in place of `@editorialAnswer`. Since agent manifest v1.7.
   *
   * @example
   * ```typespec
   * @editorialAnswersUrl("https://example.com/answers.json")
   * ```
   */
  extern dec editorialAnswersUrl(target: Namespace, url: valueof string);

  /**
   * Lets the agent hand work to another agent.
   *
   * @param worker The title id of an installed agent (since agent manifest v1.6), or the namespace of an
   * agent in this program, which is then packed along (since v1.7).
   * @example
   * ```typespec
   * @workerAgent("T_5b7c9e0d-93be-4c07-8a21-6d1f0a524f13")
   * ```
   */
  extern dec workerAgent(target: Namespace, worker: Namespace | (valueof string));

  /**
   * Lets users switch one of the agent's capabilities off. Since agent manifest v1.6.
   *
   * @example
   * ```typespec
   * @capabilities(#{ webSearch: true })
   * @userOverride("WebSearch")
   * ```
   */
  extern dec userOverride(target: Namespace, capability: valueof Values.CapabilityName);

  /**
   * Sets the Microsoft Purview label of the agent's embedded files. Since agent manifest v1.6.
   *
   * @param id The label's GUID.
   * @example
   * ```typespec
   * @sensitivityLabel("3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e")
   * ```
   */
  extern dec sensitivityLabel(target: Namespace, id: valueof string);

  /**
   * Gives the agent a whole API that is declared outside it, as if it were nested in the agent. To give
   * it single operations, write `op name is Api.operation;` instead. An agent has at most 10 actions.
   *
   * @example
   * ```typespec
   * @agent("Library desk", "Finds books.")
   * @instructions("Search the catalogue.")
   * @useAction(Catalogue)
   * namespace Desk {}
   *
   * @remoteMcpServer("https://catalogue.example.com/mcp", #{ dynamicDiscovery: true })
   * namespace Catalogue {}
   * ```
   */
  extern dec useAction(target: Namespace, api: Namespace);

  /**
   * Chooses the server at which this agent calls an API or an MCP server: one of the API's own, or another.
   *
   * @param api The namespace of the API.
   * @param url Its https address, which may hold a placeholder or a variable of the API's `@server`.
   * @example
   * ```typespec
   * @agent("Library desk", "Finds your loans.")
   * @instructions("Answer questions about loans.")
   * @useServer(Loans, "https://staging.example.com")
   * namespace Desk {
   *   op listLoans is Loans.list;
   * }
   *
   * @service
   * @server("https://loans.example.com")
   * namespace Loans {
   *   @doc("Lists the reader's loans.") op list(): string[];
   * }
   * ```
   */
  extern dec useServer(target: Namespace, api: Namespace, url: valueof string);

  /** A suggested prompt. */
  model ConversationStarter {
    /** A short heading, different for each starter. */
    title?: Values.Text;

    /** The prompt that is sent. */
    text: Values.Text;

    /** Shows the starter only while these capabilities are on. Since agent manifest v1.7. */
    dependsOn?: Values.CapabilityName[];
  }

  /** A notice for the start of a conversation. */
  model Disclaimer {
    /** At most 500 characters. It cannot be translated. */
    text: string;
  }

  /** Changes to Copilot's built-in behaviour. */
  model BehaviorOverrides {
    /** Keeps the model from answering out of its own knowledge. */
    discourageModelKnowledge?: boolean;

    /** Hides the follow-up prompts that Copilot suggests. */
    disableSuggestions?: boolean;

    /** How long the model thinks, until the user chooses otherwise. Since agent manifest v1.7. */
    defaultResponseMode?: "Auto" | "Quick response" | "Think deeper";
  }
}

/**
 * The models that Microsoft's library lacks. They stay out of the namespaces that projects name in
 * `using`, where they would clash with a project's own models.
 */
namespace TypeSpec.M365.Copilot.Values {
  /** A file of the project. */
  model FileReference {
    /** Looked for in `appPackage/`, then beside this `.tsp` file, then in the project root. */
    file: string;
  }

  /** A fixed answer. */
  model EditorialAnswer {
    /** The question, as a user might put it. */
    question: string;

    /** What the agent replies. */
    answer: string;

    /** How like the question a prompt must be. */
    similarityThresholds?: SimilarityThresholds;
  }

  /** Bounds of likeness, each a whole number from 0 to 10. */
  model SimilarityThresholds {
    /** The lower bound. */
    min: int32;

    /** The upper bound. */
    max: int32;
  }

  /** A capability, as the agent manifest names it. */
  alias CapabilityName =
    | "WebSearch"
    | "OneDriveAndSharePoint"
    | "GraphConnectors"
    | "CopilotConnectors"
    | "GraphicArt"
    | "CodeInterpreter"
    | "Dataverse"
    | "TeamsMessages"
    | "Email"
    | "People"
    | "ScenarioModels"
    | "Meetings"
    | "EmbeddedKnowledge"
    | "EmailActions"
    | "MeetingActions"
    | "Fabric"
    | "Plugins";
}
