import "@typespec/http";
import "@typespec/rest";
import "@typespec/versioning";
import "typespec-copilot";
import "./permissions.tsp";

using Http;
using Rest;
using Versioning;
using TypeSpec.M365.Copilot.Actions;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Permissions;

/** Cameras, projectors and other devices that employees can book. */
@service(#{ title: "Equipment" })
@server("https://equipment.example.com")
@versioned(Versions)
@useAuth(EquipmentAuth)
@actions // A compile then checks it as an agent would get it.
@translations("fr", "locales/fr.json")
@permission(EquipmentScope.book) // Opens every operation, except one that says `only`.
namespace Equipment;

enum Versions {
  v1,
  v2,
}

// No scopes are listed: they follow from the permissions.
model EquipmentAuth is OAuth2Auth<[SignIn]>;

model SignIn {
  type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://login.example.com/authorize";
  tokenUrl: "https://login.example.com/token";
  refreshUrl: "https://login.example.com/token";
}

@resource("devices")
model Device {
  /** The number on the device's label. */
  @key("deviceId")
  id: string;

  name: string;
  location: string;
  url: url;
}

@resource("bookings")
model Booking {
  /** The booking's id. */
  @key("bookingId")
  @visibility(Lifecycle.Read)
  id: string;

  /** The number on the device's label. */
  deviceId: string;

  /** The first day. */
  from: plainDate;

  /** The last day. */
  until: plainDate;
}

@autoRoute
@permission(
  EquipmentScope.read,
  {
    least: true,
  }
)
interface Devices {
  /** Finds devices by name. */
  @responseSemantics(#{ card: "cards/device.json" })
  @listsResource(Device)
  search(
    /** A part of the name. */
    @query name?: string,
  ): {
    devices: Device[];
  };

  /** Gives one device. */
  @responseSemantics(#{ card: "cards/device.json" })
  @readsResource(Device)
  read(...Resource.ResourceParameters<Device>): Device;

  /** Takes a device out of service. */
  @permission(
    EquipmentScope.manage,
    {
      only: true,
    }
  )
  @capabilities(#{ confirmation: #{ title: "Retire this device?" } })
  @deletesResource(Device)
  retire(...Resource.ResourceParameters<Device>): void;
}

@autoRoute
interface Bookings {
  /** Lists the employee's bookings. */
  @permission(
    EquipmentScope.read,
    {
      least: true,
    }
  )
  @listsResource(Booking)
  list(): {
    bookings: Booking[];
  };

  /** Books a device for some days. */
  @capabilities(#{ confirmation: #{ title: "Book this device?" } })
  @createsResource(Booking)
  create(@body booking: Booking): Booking;

  /** Moves a booking's last day. */
  @added(Versions.v2)
  @capabilities(#{ confirmation: #{ title: "Extend this booking?" } })
  @action
  extend(
    ...Resource.ResourceParameters<Booking>,

    /** The new last day. */
    until: plainDate,
  ): Booking;
}
