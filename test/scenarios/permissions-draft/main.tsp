import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Permissions;

enum Own {
  kiosk: "Kiosk",
}

@permissions(#{ external: true })
enum Directory {
  basic: "User.ReadBasic.All",
  users: "User.Read.All",
  mail: "Mail.Send",
}

@permissions(#{ ownerSecurityGroup: "loans-owners", resourceAppId: "5b1f0c7e-6d24-4a93-8e55-0c9a7d3b2f16" })
enum Can {
  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "See your loans", userDescription: "Lists your loans.", privilegeLevel: 1 }
  )
  @permissionScheme(
    Own.kiosk,
    #{ userDisplayName: "Show loans", userDescription: "Shows your loans at a kiosk." }
  )
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public", "test"], id: "7d0c1a52-3b1e-4c57-9a40-5f2e8b6d9c11" }
  )
  @provisioning(
    Own.kiosk,
    #{ environments: #["test"], versions: #["v1", "v2"], isPresent: false, isEnabled: false }
  )
  read: "Loans.Read",

  @permissionInfo(#{ note: "Includes fines.", privilegeLevel: "high" })
  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "Renew your loans", userDescription: "Extends your loans." }
  )
  @permissionScheme(
    Scheme.Application,
    #{
      adminDisplayName: "Renew all loans",
      adminDescription: "Extends any loan.",
      requiresAdminConsent: true,
    }
  )
  write: "Loans.ReadWrite",

  @permissionInfo(#{ implicit: true, isHidden: true, requiredEnvironments: #["test"] })
  @permissionScheme(Scheme.Application, #{ adminDisplayName: "Audit", adminDescription: "Reads the log." })
  audit: "Loans.Audit",

  @provisioning(Scheme.Application, #{ environments: #["test"], isHidden: true })
  planned: "Loans.Planned",
}

@service
namespace Library {
  model Loan {
    id: string;

    @encodedName("application/json", "fine_due")
    fine: decimal;
  }

  @route("/loans")
  @permission(
    Can.write,
    {
      least: [Scheme.Application],
    }
  )
  interface Loans {
    @permission(
      Can.read,
      {
        least: true,
        exclude: [Loan.fine],
      }
    )
    list(): {
      items: Loan[];
    };

    @permission(
      Can.read,
      {
        schemes: [Scheme.DelegatedWork],
        least: true,
        include: [Loan.id],
      }
    )
    read(@path id: string): Loan;

    @delete giveBack(@path id: string): void;
    @route("{id}/reminder") @delete stopReminder(@path id: string): void;

    @permission(
      Can.write,
      {
        least: true,
        alsoRequires: [Directory.basic | Directory.users, Directory.mail],
      }
    )
    @route("{id}/pass-on")
    @post
    passOn(@path id: string): Loan;
  }
}
