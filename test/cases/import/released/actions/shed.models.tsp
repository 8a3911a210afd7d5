import "@typespec/http";

using Http;

namespace ShedApi;

model Tool {
  id?: string;
  name?: string;
}

/** No such tool. */
model NotFoundResponse {
  @statusCode statusCode: 404;
}

/** Done. */
model DeleteToolResponse {
  @statusCode statusCode: 204;
}

/** Already scrapped. */
model NotFoundResponse2 {
  @statusCode statusCode: 404;
}

/** No such member. */
model NotFoundResponse3 {
  @statusCode statusCode: 404;
}
