openapi: 3.0.0
info:
  title: Loans
  contact:
    email: desk@example.com
  x-logo:
    url: https://example.com/logo.png
  x-privacy-policy-url: https://example.com/privacy
  x-legal-info-url: https://example.com/terms
  description: Loans of the signed-in reader.
  version: 0.0.0
servers:
  - url: https://north.example.com/v1
    description: Production
paths:
  /loans:
    get:
      operationId: listLoans
      description: Lists the reader's loans.
      parameters:
        - name: overdue
          in: query
          required: false
          description: Only those that are overdue.
          schema:
            type: boolean
          explode: false
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Loan"
                required:
                  - items
      security:
        - SignIn:
            - Loans.Read
  /loans/{id}/renew:
    post:
      operationId: renewLoan
      description: Extends a loan by three weeks.
      parameters:
        - name: id
          in: path
          required: true
          description: The loan's id.
          schema:
            type: string
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Loan"
      security:
        - SignIn:
            - Loans.ReadWrite
      x-openai-isConsequential: true
  /loans/hours:
    get:
      operationId: openingHours
      description: Gives today's opening hours.
      responses:
        "200":
          description: The request has succeeded.
          content:
            text/plain:
              schema:
                type: string
  /loans/stock:
    get:
      operationId: stock
      description: Finds copies on the shelves.
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: object
                properties:
                  copies:
                    type: array
                    items:
                      type: object
                      properties:
                        shelf:
                          type: string
                        label:
                          type: string
                        layout:
                          type: string
                      required:
                        - shelf
                        - label
                        - layout
                  signIn:
                    type: object
                    additionalProperties: {}
                required:
                  - copies
      security:
        - StockKey: []
components:
  schemas:
    Loan:
      type: object
      required:
        - id
        - title
        - due
        - renewals
        - page
      properties:
        id:
          type: string
        title:
          type: string
        summary:
          type: string
        due:
          type: string
          format: date
        renewals:
          type: integer
          format: int32
        coverImage:
          type: string
          format: uri
        page:
          type: string
          format: uri
  securitySchemes:
    SignIn:
      type: oauth2
      flows:
        authorizationCode:
          authorizationUrl: https://login.example.com/authorize
          tokenUrl: https://login.example.com/token
          scopes:
            Loans.Read: ""
            Loans.ReadWrite: ""
    StockKey:
      type: apiKey
      in: header
      name: X-Stock-Key
