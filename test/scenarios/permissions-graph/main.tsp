import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Permissions;

@permissions(#{ ownerSecurityGroup: "loans-owners" })
enum Can {
  @permissionInfo(#{ privilegeLevel: "low", documentationWebUrl: "https://example.com/permissions" })
  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "See your loans", userDescription: "Lists your loans." }
  )
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "7d0c1a52-3b1e-4c57-9a40-5f2e8b6d9c11", supportsMSA: true }
  )
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["test"], id: "7d0c1a52-3b1e-4c57-9a40-5f2e8b6d9c11", supportsMSA: true }
  )
  read: "Loans.Read",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "Renew your loans", userDescription: "Extends your loans.", privilegeLevel: 2 }
  )
  @permissionScheme(
    Scheme.Application,
    #{
      adminDisplayName: "Renew all loans",
      adminDescription: "Extends any loan.",
      requiresAdminConsent: true,
      isPreauthorizationOnly: true,
      privilegeLevel: 4,
    }
  )
  @provisioning(
    Scheme.Application,
    #{ environments: #[], isEnabled: false, resourceAppId: "5b1f0c7e-6d24-4a93-8e55-0c9a7d3b2f16" }
  )
  write: "Loans.ReadWrite",

  @permissionInfo(#{ authorizationType: "RSC" })
  @permissionScheme(
    Scheme.DelegatedWork,
    #{ userDisplayName: "See a branch", userDescription: "Reads one branch." }
  )
  branch: "Branch.Read",
}

@service
@route("/loans")
@permission(
  Can.write,
  {
    least: [Scheme.Application],
  }
)
namespace Loans {
  @permission(
    Can.read,
    {
      least: true,
    }
  )
  op list(): string[];

  @post op borrow(): void;

  @permission(
    Can.write,
    {
      schemes: [Scheme.DelegatedWork],
      least: true,
      alsoRequires: Can.read | Can.branch,
    }
  )
  @route("{id}/renew")
  @post
  op renew(@path id: string): void;

  @permission(
    Can.write,
    {
      schemes: [Scheme.DelegatedWork],
      alsoRequires: [Can.read, Can.branch],
    }
  )
  @route("{id}/move")
  @post
  op move(@path id: string): void;
}
