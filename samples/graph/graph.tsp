import "@typespec/http";

using Http;

/** Mail and contacts of the signed-in user, from Microsoft Graph. */
@service(#{ title: "Mail and contacts" })
@server("https://graph.microsoft.com/v1.0")
@useAuth(GraphAuth)
@route("/me")
namespace Graph;

// Graph's scopes are not listed: they follow from the agent's operations and the catalog in tspconfig.yaml.
model GraphAuth is OAuth2Auth<[SignIn]>;

model SignIn {
  type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://login.microsoftonline.com/organizations/oauth2/v2.0/authorize";
  tokenUrl: "https://login.microsoftonline.com/organizations/oauth2/v2.0/token";

  // With these two, Copilot renews the token, and users do not sign in again every hour.
  refreshUrl: "https://login.microsoftonline.com/organizations/oauth2/v2.0/token";

  scopes: ["offline_access"];
}

model ListOptions {
  /** An OData filter, such as `isRead eq false` for messages. */
  @query("$filter") filter?: string;

  /** The most items to give. */
  @query("$top") @maxValue(25) top?: int32 = 10;
}

model EmailAddress {
  name: string;
  address: string;
}

model Message {
  subject: string;
  from: {
    emailAddress: EmailAddress;
  };
  receivedDateTime: utcDateTime;
  webLink: url;
}

model Contact {
  displayName: string;
  emailAddresses: EmailAddress[];
}

/** Lists the user's messages. */
@get
@route("messages")
op listMessages(...ListOptions): {
  value: Message[];
};

/** Lists the user's contacts. */
@get
@route("contacts")
op listContacts(...ListOptions): {
  value: Contact[];
};

/** Deletes a message. */
@delete
@route("messages/{messageId}")
op deleteMessage(
  /** The message's id. */
  @path messageId: string,
): void;
