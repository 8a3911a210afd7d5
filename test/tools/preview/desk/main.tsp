import "@typespec/http";
import "@typespec/openapi";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;
using TypeSpec.M365.Copilot.Permissions;

@agent(
  #{ default: "Library desk", ar: "مكتب المكتبة" },
  #{ default: "Finds and renews your loans.", ar: "يجد إعاراتك ويجددها." }
)
@instructions(#{ file: "instructions.md" })
@disclaimer(#{ text: "Due dates can lag by an hour." })
@conversationStarter(#{
  title: #{ default: "Due soon", ar: "يحين قريبا" },
  text: "Which loans are due this week?",
})
@capabilities(#{ webSearch: #{ sites: #["https://example.com/help"] }, email: true })
@app(#{ validDomains: #["library.example.com"] })
namespace Desk {
  op listLoans is Loans.list;
  op renewLoan is Loans.renew;
  op rateLoan is Loans.rate;
}

@permissions
enum Can {
  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "See your loans", userDescription: "Lists your loans." }
  )
  read: "Loans.Read",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "Change your loans",
      userDescription: "Renews and rates them.",
      requiresAdminConsent: true,
    }
  )
  write: "Loans.Write",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "Write loans off", userDescription: "Ends them." }
  )
  writeOff: "Loans.WriteOff",
}

model SignIn
  is OAuth2Auth<[
    {
      type: OAuth2FlowType.authorizationCode;
      authorizationUrl: "https://login.example.com/authorize";
      tokenUrl: "https://login.example.com/token";
    }
  ]>;

/** Loans of the signed-in reader. */
@service(#{ title: "Loans" })
@server("https://loans.example.com/v1")
@useAuth(SignIn)
@route("/loans")
namespace Loans {
  /** Lists the reader's loans. */
  @permission(Can.read)
  @reasoning(#{ description: "Use it before any renewal." })
  @responseSemantics(#{ dataPath: "$.loans", title: "$.title", url: "$.url", card: "cards/loan.json" })
  @opExample(
    #{
      returnType: #{
        loans: #[#{ title: "Moby-Dick", author: "Melville", url: "https://library.example.com/7" }],
      },
    },
    #{ title: "One loan" }
  )
  @opExample(#{ returnType: #{ loans: #[] } }, #{ title: "No loans" })
  op list(
    /** Only those that are overdue. */
    @query overdue?: boolean,
  ): {
    loans: Loan[];
  };

  /** Extends a loan by three weeks. */
  @permission(Can.write)
  @capabilities(#{
    confirmation: #{
      title: #{ default: "Renew", ar: "تجديد" },
      body: "Renew loan **{{ function.parameters.id }}**?",
    },
  })
  @responseSemantics
  @post
  @route("{id}/renew")
  op renew(
    /** The loan's id. */
    @example("L-7") @path id: string,
  ): Loan;

  /** Gives a loan some stars. */
  @permission(Can.write)
  @OpenAPI.extension("x-openai-isConsequential", false)
  @put
  @route("{id}/stars")
  op rate(
    /** The loan's id. */
    @path id: string,

    /** From 1 to 5. */
    stars: int32,
  ): void;

  /** Not referenced by the agent. */
  @permission(Can.writeOff)
  @delete
  op writeOff(@path id: string): void;

  model Loan {
    title: string;
    author: string;
    url: url;
    cover?: url;
  }
}
