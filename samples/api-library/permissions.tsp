import "typespec-copilot";

using TypeSpec.M365.Copilot.Permissions;

// Outside the service, or @typespec/openapi3 would describe it as a schema.
// The name is the API's own, so that an agent can import other libraries too.
@permissions(#{ ownerSecurityGroup: "equipment-owners" })
enum EquipmentScope {
  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "See equipment",
      userDescription: "Lists the devices and your bookings.",
    }
  )
  @permissionInfo(#{ privilegeLevel: "low" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000001111" }
  )
  read: "Equipment.Read",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "Book equipment",
      userDescription: "Lists devices, and books them in your name.",
    }
  )
  @permissionInfo(#{ privilegeLevel: "medium" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000001112" }
  )
  book: "Equipment.Book",

  @permissionScheme(
    Scheme.DelegatedWork,
    #{
      userDisplayName: "Manage equipment",
      userDescription: "Takes devices out of service in your name.",
    }
  )
  @permissionInfo(#{ privilegeLevel: "high" })
  @provisioning(
    Scheme.DelegatedWork,
    #{ environments: #["public"], id: "00000000-0000-4000-8000-000000001113" }
  )
  manage: "Equipment.Manage",
}
