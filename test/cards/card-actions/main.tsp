import "@typespec/http";
import "typespec-copilot";
using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Finds your loans.")
@instructions("Put overdue loans first.")
namespace Desk {
  op listLoans is Loans.list;
  op renewLoan is Loans.renew;
}
/** Loans of the reader. */
@service(#{ title: "Loans" })
@server("https://loans.example.com")
@route("/loans")
namespace Loans {
  /** Lists the reader's loans. */
  @card(#{ dataPath: "$.results", file: "card.json", properties: #{ title: "$.title" } })
  op list(): {
    results: {
      id: string;
      title: string;
    }[];
  };
  /** Extends a loan. */
  @post op renew(
    /** The id. */
    @path id: string,

    /** Weeks. */
    @query weeks: int32,
  ): void;
}
