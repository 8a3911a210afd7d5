openapi: 3.0.0
info:
  title: Books
  description: Finds books and shares them in a chat.
  version: 0.0.0
servers:
  - url: https://books.example.com
paths:
  /books:
    get:
      operationId: findBook
      description: Finds books by title.
      parameters:
        - name: title
          in: query
          required: true
          description: Words of the title.
          schema:
            type: string
          explode: false
        - name: shelf
          in: query
          required: false
          schema:
            type: string
            enum:
              - fiction
              - science
          explode: false
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: object
                properties:
                  books:
                    type: array
                    items:
                      $ref: "#/components/schemas/Book"
                required:
                  - books
      security:
        - BooksKey: []
  /arrivals:
    post:
      operationId: arrivals
      description: Lists the books that came in since a day.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                filter:
                  type: object
                  properties:
                    since:
                      type: string
                      format: date
                    branch:
                      type: string
              required:
                - filter
      responses:
        "200":
          description: The request has succeeded.
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Book"
      security:
        - BooksKey: []
components:
  schemas:
    Book:
      type: object
      required:
        - isbn
        - title
        - url
      properties:
        isbn:
          type: string
        title:
          type: string
        description:
          type: string
        url:
          type: string
          format: uri
  securitySchemes:
    BooksKey:
      type: http
      scheme: bearer
