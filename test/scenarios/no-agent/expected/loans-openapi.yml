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
