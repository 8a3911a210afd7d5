import "@typespec/http";

using Http;

/** The company's IT support tickets. */
@service(#{ title: "Tickets" })
@server("\${{TICKETS_URL}}")
@useAuth(TicketsKey)
@route("/tickets")
namespace Tickets;

model TicketsKey is ApiKeyAuth<ApiKeyLocation.header, "X-API-Key">;

model Ticket {
  /** The ticket's number. */
  id: int32;

  ...Problem;
  status: "open" | "closed";

  /** The ticket's page. */
  url: url;
}

model Problem {
  /** The problem in one line. */
  title: string;

  /** What happened, and what was tried. */
  details: string;
}

/** Finds tickets by their words or status. */
@get
op search(
  /** A word or phrase in the title or details. */
  @query text?: string,

  /** Only tickets with this status. */
  @query status?: "open" | "closed",
): {
  tickets: Ticket[];
};

/** Opens a ticket for a new problem. */
@post
op create(...Problem): CreatedResponse & Body<Ticket>;

/** Closes a ticket. */
@post
@route("{id}/close")
op close(
  /** The ticket's number. */
  @path id: int32,
): Ticket | NotFoundResponse;
