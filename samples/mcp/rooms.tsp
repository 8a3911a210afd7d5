import "typespec-copilot";

using TypeSpec.M365.Copilot.Actions;

/** The office's meeting rooms. */
@remoteMcpServer("\${{ROOMS_URL}}")
namespace Rooms;

model Room {
  name: string;
  description: string;
  seats: int32;
  url: url;
}

model Slot {
  /** The day of the meeting, as YYYY-MM-DD. */
  date: plainDate;

  /** The hour at which it starts, in the office's time. */
  @minValue(8)
  @maxValue(17)
  hour: int32;
}

/** Lists the rooms that are free for one hour. */
@mcpTool(#{ annotations: #{ readOnlyHint: true } }) // Copilot calls it without asking.
@responseSemantics // Citations and a card follow from Room.
op findRooms(
  ...Slot,

  /** How many people attend. */
  @minValue(1) people: int32,
): {
  results: Room[];
};

/** Books a room for one hour. */
@capabilities(#{
  confirmation: #{
    title: "Book a room",
    body: "Book {{function.parameters.name}} on {{function.parameters.date}} at {{function.parameters.hour}}:00?",
  },
})
@responseSemantics
op bookRoom(
  /** The room's name. */
  name: string,

  ...Slot,
): Room;
