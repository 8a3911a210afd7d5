openapi: 3.0.0
info:
  title: Loans
  version: 0.0.0
  description: Your loans.
servers:
  - url: https://loans.example.com
paths:
  /:
    post:
      operationId: renewAll
      description: Renews every loan.
      responses:
        "204":
          description: "There is no content to send for this request, but the headers may be useful. "
      x-openai-isConsequential: true
