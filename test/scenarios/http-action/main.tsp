import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Finds and renews your loans.")
@instructions("Look a loan up before you renew it.")
namespace Desk {
  op listLoans is Loans.list;

  /** Extends a loan by three weeks. */
  @capabilities(#{
    confirmation: #{ type: "AdaptiveCard", title: "Renew", body: "Renew loan {{function.parameters.id}}?" },
    securityInfo: #{ dataHandling: #["ResourceStateUpdate"] },
  })
  op renewLoan is Loans.renew;

  op openingHours is Loans.hours;
  op stock is Loans.stock;
}

model SignIn<Scopes extends string[]>
  is OAuth2Auth<
    [
      {
        type: OAuth2FlowType.authorizationCode;
        authorizationUrl: "https://login.example.com/authorize";
        tokenUrl: "https://login.example.com/token";
      }
    ],
    Scopes
  >;

@authReferenceId("stock-registration")
model StockKey is ApiKeyAuth<ApiKeyLocation.header, "X-Stock-Key">;

/** Loans of the signed-in reader. */
@service(#{ title: "Loans" })
@server(
  "https://{region}.example.com/v1",
  "Production",
  {
    region: string = "north",
  }
)
@actions(#{
  logoUrl: "https://example.com/logo.png",
  privacyPolicyUrl: "https://example.com/privacy",
  legalInfoUrl: "https://example.com/terms",
  contactEmail: "desk@example.com",
  progressStyle: "ShowUsage",
  outputTemplate: "{{ items | size }} loans",
  conversationStarters: #[#{ title: "Due soon", text: "Which loans are due this week?" }],
})
@useAuth(SignIn<["Loans.Read"]>)
@route("/loans")
namespace Loans {
  /** Lists the reader's loans. */
  @responseSemantics
  @reasoning(#{ description: "Finds loans.", instructions: #["Ask for nothing."], examples: "What is due?" })
  @responding(#{
    description: "Shows loans.",
    instructions: "Put overdue loans first.",
    examples: #["Two are due."],
  })
  op list(
    /** Only those that are overdue. */
    @query overdue?: boolean,
  ): {
    items: Loan[];
  };

  @useAuth(SignIn<["Loans.ReadWrite"]>)
  @post
  @route("{id}/renew")
  op renew(
    /** The loan's id. */
    @path id: string,
  ): Loan;

  /** Gives today's opening hours. */
  @action(#{ id: "hours-1", returns: "The hours, as a sentence." })
  @useAuth(NoAuth)
  @capabilities(#{ confirmation: #{ isNonConsequential: true } })
  @route("hours")
  op hours(): string;

  /** Finds copies on the shelves. */
  @action(#{ returns: #{ richResponse: true } })
  @useAuth(StockKey)
  @responseSemantics(#{
    dataPath: "$.copies",
    title: "$.shelf",
    informationProtectionLabel: "$.label",
    templateSelector: "$.layout",
    oauthCardPath: "$.signIn",
    card: false,
  })
  @route("stock")
  op stock(): {
    copies: {
      shelf: string;
      label: string;
      layout: string;
    }[];
    signIn?: Record<unknown>;
  };

  /** Not referenced by the agent, so in none of its files. */
  @useAuth(SignIn<["Loans.Admin"]>)
  @delete
  op writeOff(@path id: string): WriteOff;

  model Loan {
    id: string;
    title: string;
    summary?: string;
    due: plainDate;
    renewals: int32;
    coverImage?: url;
    page: url;
  }

  model WriteOff {
    fee: float64;
  }
}
