openapi: 3.0.0
info:
  title: Loans
  description: Loans of the reader.
  version: 0.0.0
servers:
  - url: https://loans.example.com
paths:
  /loans:
    get:
      operationId: listLoans
      description: Lists the loans.
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
