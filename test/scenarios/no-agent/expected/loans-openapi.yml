openapi: 3.0.0
info:
  title: Loans
  version: 0.0.0
  description: Your loans.
servers:
  - url: ${{LOANS_URL}}
paths:
  /${{BRANCH}}/loans:
    get:
      operationId: Open_list
      description: Lists the open loans.
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
      security:
        - OpenIdConnectAuth: []
components:
  securitySchemes:
    OpenIdConnectAuth:
      type: openIdConnect
      openIdConnectUrl: https://login.example.com/.well-known/openid-configuration
      description: |-
        OpenID Connect (OIDC) is an identity layer built on top of the OAuth 2.0 protocol and supported by some OAuth 2.0 providers, such as Google and Azure Active Directory.
        It defines a sign-in flow that enables a client application to authenticate a user, and to obtain information (or "claims") about that user, such as the user name, email, and so on.
        User identity information is encoded in a secure JSON Web Token (JWT), called ID token.
        OpenID Connect defines a discovery mechanism, called OpenID Connect Discovery, where an OpenID server publishes its metadata at a well-known URL, typically

        ```http
        https://server.com/.well-known/openid-configuration
        ```
