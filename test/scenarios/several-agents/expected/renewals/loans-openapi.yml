openapi: 3.0.0
info:
  title: Loans
  description: Loans of the reader.
  version: 0.0.0
servers:
  - url: https://loans.example.com
paths:
  /loans/{id}:
    post:
      operationId: renewLoan
      description: Extends a loan.
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
      responses:
        "204":
          description: "There is no content to send for this request, but the headers may be useful. "
