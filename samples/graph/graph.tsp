import "@typespec/http";

using Http;

/** Mail and calendar of the signed-in user, from Microsoft Graph. */
@service(#{ title: "Mail and calendar" })
@server("https://graph.microsoft.com/v1.0")
@useAuth(GraphAuth)
@route("/me")
namespace Graph;

// No scopes are listed: they follow from the agent's operations and the catalog in tspconfig.yaml.
model GraphAuth is OAuth2Auth<[SignIn]>;

model SignIn {
  type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://login.microsoftonline.com/organizations/oauth2/v2.0/authorize";
  tokenUrl: "https://login.microsoftonline.com/organizations/oauth2/v2.0/token";
}

model ListOptions {
  /** An OData filter, such as `isRead eq false` or `start/dateTime ge '2030-01-31'`. */
  @query("$filter") filter?: string;

  /** The most items to give. */
  @query("$top") @maxValue(25) top?: int32 = 10;
}

model Message {
  subject: string;
  from: {
    emailAddress: {
      name: string;
      address: string;
    };
  };
  receivedDateTime: utcDateTime;
  isRead: boolean;
  webLink: url;
}

model Event {
  id: string;
  subject: string;
  start: {
    dateTime: string;
    timeZone: string;
  };
  webLink: url;
}

/** Lists the user's messages, newest first. */
@get
@route("messages")
op listMessages(...ListOptions): {
  value: Message[];
};

/** Lists the user's single meetings and meeting series. */
@get
@route("events")
op listEvents(...ListOptions): {
  value: Event[];
};

/** Removes a meeting from the user's calendar. */
@delete
@route("events/{eventId}")
op deleteEvent(
  /** The meeting's id. */
  @path eventId: string,
): void;
