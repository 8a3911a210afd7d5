import "@typespec/http";
import "typespec-copilot";
import "./permissions.tsp";

using Http;
using TypeSpec.M365.Copilot.Permissions;

/** Expense claims of the signed-in employee. */
@service(#{ title: "Expenses" })
@server("\${{EXPENSES_URL}}")
@useAuth(ExpensesAuth)
@route("/claims")
namespace Expenses;

// No scopes are listed: they follow from the agent's operations.
model ExpensesAuth is OAuth2Auth<[SignIn]>;

model SignIn {
  type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://login.example.com/authorize";
  tokenUrl: "https://login.example.com/token";
  refreshUrl: "https://login.example.com/token";
}

model Expense {
  /** What the money was spent on. */
  title: string;

  /** The amount in euros. */
  amount: float64;

  /** The day on the receipt. */
  date: plainDate;
}

model Claim {
  id: string;
  ...Expense;
  status: "submitted" | "approved" | "paid";
  url: url;
}

/** Lists the employee's claims, newest first. */
@permission(
  Can.read,
  {
    least: true,
  }
)
@permission(Can.approve)
@get
op list(): {
  claims: Claim[];
};

/** Submits a claim for approval. */
@permission(
  Can.submit,
  {
    least: true,
  }
)
@post
op submit(...Expense): Claim;

/** Approves a claim for payment. */
@permission(
  Can.approve,
  {
    least: true,
  }
)
@post
@route("{id}/approve")
op approve(
  /** The claim's id. */
  @path id: string,
): Claim;
