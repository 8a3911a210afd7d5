openapi: 3.0.0
info:
  title: Catalogue
  description: The library's catalogue.
  version: v2
servers:
  - url: https://catalogue.example.com
paths:
  /books/{id}:
    get:
      operationId: getBook
      description: Gives one book.
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Book"
  /books:
    post:
      operationId: addBook
      description: Adds a book.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Book"
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Book"
  /books/{id}/lend:
    post:
      operationId: lendBook
      description: Lends a book.
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
      responses:
        "204":
          description: "There is no content to send for this request, but the headers may be useful. "
  /shelves:
    get:
      operationId: listShelves
      description: Lists them all.
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                  required:
                    - name
components:
  schemas:
    Book:
      type: object
      required:
        - id
        - title
        - isbn
      properties:
        id:
          type: string
          readOnly: true
        title:
          type: string
        isbn:
          type: string
