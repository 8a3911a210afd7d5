using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Actions {
  /**
   * Marks an operation as a function. If any operation of an API that is nested in an agent has it, the
   * agent gets only those that do.
   *
   * @example
   * ```typespec
   * @action(#{ name: "findLoans", description: "Lists the reader's loans." })
   * op list(): string[];
   * ```
   */
  extern dec action(target: Operation, options?: valueof Values.FunctionOptions);

  /**
   * On an operation, sets its confirmation, citations and data handling. On an agent, grants built-in
   * knowledge and skills, as the `AgentCapabilities` templates do.
   *
   * @example On an agent
   * ```typespec
   * @capabilities(#{ codeInterpreter: true, webSearch: #{ sites: #["https://example.com/help"] } })
   * ```
   * @example On an operation
   * ```typespec
   * @doc("Extends a loan by three weeks.")
   * @capabilities(#{ confirmation: #{ title: "Renew", body: "Renew loan {{function.parameters.id}}?" } })
   * @post op renew(@path id: string): void;
   * ```
   */
  extern dec capabilities(target: Operation | Namespace, capabilities: valueof Values.Capabilities);

  /**
   * Makes citations and cards from an operation's response. What it leaves out is inferred from the
   * response type.
   *
   * @example
   * ```typespec
   * @doc("Lists the reader's loans.")
   * @responseSemantics(#{ dataPath: "$.loans", title: "$.book", url: "$.page" })
   * op list(): { loans: { book: string; page: url }[] };
   * ```
   */
  extern dec responseSemantics(target: Operation, semantics?: valueof Values.Citations);

  /**
   * Shows each result of an operation with an Adaptive Card from a file. Nothing is inferred.
   *
   * @example
   * ```typespec
   * @doc("Lists the reader's loans.")
   * @card(#{ dataPath: "$", file: "cards/loan.json", properties: #{ title: "$.title" } })
   * op list(): { title: string }[];
   * ```
   */
  extern dec card(target: Operation, cardPath: valueof CardMetadata);

  /**
   * Tells the model how to decide on calling the function, one instruction a line.
   *
   * @example
   * ```typespec
   * @doc("Extends a loan by three weeks.")
   * @reasoning("Look the loan up first.")
   * @post op renew(@path id: string): void;
   * ```
   */
  extern dec reasoning(target: Operation, value: valueof string | Values.FunctionState);

  /**
   * Tells the model how to present the function's result, one instruction a line.
   *
   * @example
   * ```typespec
   * @doc("Lists the reader's loans.")
   * @responding("Put overdue loans first.")
   * op list(): string[];
   * ```
   */
  extern dec responding(target: Operation, value: valueof string | Values.FunctionState);

  /** A card file and the results that it shows. */
  model CardMetadata {
    /** A JSONPath to the result, or to the list of results, in the response. */
    dataPath: string;

    /** The Adaptive Card: looked for in `appPackage/`, then beside this `.tsp` file, then in the project root. */
    file: string;

    /** Where each part of a citation is in one result. */
    properties?: CardResponseSemanticProperties;

    /** An older place for `properties.title`. */
    title?: string;

    /** An older place for `properties.url`. */
    url?: string;
  }

  /** JSONPaths into one result. */
  model CardResponseSemanticProperties {
    /** The citation's link text. */
    title?: string;

    /** The line under the title. */
    subTitle?: string;

    /** What the citation links to. */
    url?: string;

    /** A small image. */
    thumbnailUrl?: string;

    /** The result's sensitivity label. */
    informationProtectionLabel?: string;
  }

  /** JSONPaths into one result. */
  model ResponseSemanticsProperties {
    ...CardResponseSemanticProperties;

    /** A string that is itself a JSONPath, to the card in the response that shows this result. */
    templateSelector?: string;
  }

  /** What `@capabilities` takes on an operation. */
  model FunctionCapabilitiesMetadata {
    /** On an operation: asks the user before each call. */
    confirmation?: Confirmation;

    /** On an operation: its citations and card, with nothing inferred. */
    responseSemantics?: ResponseSemantics;

    /** On an operation: what it does with data. Since plugin manifest v2.2. */
    securityInfo?: SecurityInfo;
  }

  /** The dialog that asks before a call. */
  model Confirmation {
    /** `AdaptiveCard` or `None`. */
    type?: string;

    /** The dialog's heading. */
    title?: Values.Text;

    /** Markdown, in which `{{function.parameters.name}}` stands for an argument. */
    body?: Values.Text;

    /** Lets the user allow the function once and for all. Since plugin manifest v2.4. */
    isNonConsequential?: boolean;
  }

  /** Citations and cards. */
  model ResponseSemantics {
    /** A JSONPath to the result, or to the list of results, in the response. */
    dataPath: string;

    /** An Adaptive Card, or `#{ file: "cards/loan.json" }`. */
    staticTemplate?: Record<unknown>;

    /** Where each part of a citation is in one result. */
    properties?: ResponseSemanticsProperties;

    /** A JSONPath to a card in the response that asks the user to sign in. */
    oauthCardPath?: string;
  }

  /** What a function does with data. */
  model SecurityInfo {
    /** Any of `GetPublicData`, `GetPrivateData`, `DataTransform` and `ResourceStateUpdate`. */
    dataHandling?: string[];
  }
}

namespace TypeSpec.M365.Copilot.Values {
  /** How the model sees a function. */
  model FunctionOptions {
    /** Letters, digits and `_`; also `-` since plugin manifest v2.4. The default is the operation's name. */
    name?: string;

    /** The default is the operation's doc comment, or else its summary. */
    description?: string;

    /** An identifier for the plugin manifest. */
    id?: string;

    /** What the function gives back: a description of its text, or `#{ richResponse: true }`. */
    returns?: string | RichResponse;
  }

  /** A result in Copilot's rich response format. */
  model RichResponse {
    /** Always `true`. */
    richResponse: true;
  }

  /** What `@responseSemantics` takes. The JSONPaths of a citation may stand here or under `properties`. */
  model Citations {
    /** A JSONPath to the result, or to the list of results, in the response. */
    dataPath?: string;

    ...OmitProperties<Actions.ResponseSemanticsProperties, "subTitle">;

    /** The line under the title. */
    subtitle?: string;

    /** The Adaptive Card, or the path of its file. `false` asks for citations without a card. */
    card?: string | false | Record<unknown>;

    ...OmitProperties<Actions.ResponseSemantics, "dataPath">;
  }

  /** Guidance for one stage of a call. A list adds to Copilot's own guidance; a single string replaces it. */
  model FunctionState {
    /** What the function is for at this stage. */
    description?: string;

    /** What the model should do. */
    instructions?: string | string[];

    /** Examples of doing it. */
    examples?: string | string[];
  }

  /** A prompt that an action suggests. */
  model PluginStarter {
    /** A short heading. */
    title?: Text;

    /** The prompt that is sent. */
    text: Text;
  }
}
