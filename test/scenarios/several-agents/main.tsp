import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Library desk", "Finds your loans.")
@instructions("Hand renewals to the renewals agent.")
@workerAgent(Renewals)
namespace Desk {
  op listLoans is Loans.list;
}

@agent("Renewals", "Renews your loans.")
@instructions("Renew one loan at a time.")
namespace Renewals {
  op renewLoan is Loans.renew;
}

/** Loans of the reader. */
@service(#{ title: "Loans" })
@server("https://loans.example.com")
@route("/loans")
namespace Loans {
  /** Lists the loans. */
  op list(): string[];

  /** Extends a loan. */
  @post op renew(@path id: string): void;
}
