import "typespec-copilot";

using TypeSpec.M365.Copilot.Permissions;

@permissions(#{ ownerSecurityGroup: "expenses-owners" })
enum Can {
  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "See your claims",
      userDescription: "Lists your expense claims and their status.",
    }
  )
  @permissionInfo(#{ privilegeLevel: "low" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000000411" }
  )
  read: "Claims.Read",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "Submit claims",
      userDescription: "Submits expense claims in your name.",
    }
  )
  @permissionInfo(#{ privilegeLevel: "medium" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000000412" }
  )
  submit: "Claims.Submit",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "Approve claims",
      userDescription: "Reads claims and approves them for payment in your name.",
      requiresAdminConsent: true,
    }
  )
  @permissionInfo(#{ privilegeLevel: "high" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000000413" }
  )
  approve: "Claims.Approve",
}
