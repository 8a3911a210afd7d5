// Many servers write null for a member that they do not have, which the SDK would refuse.
import { isJsonObject, type Json } from "../../platform/json.js";
import { isEventStream } from "./http.js";

/** The same response, without those nulls in the messages of its JSON or its event stream. */
export async function withoutNulls(response: Response): Promise<Response> {
  if (!response.body) return response;
  if (!isEventStream(response)) return new Response(mend(await response.text()), response);
  let rest = "";
  const events = new TransformStream<string, string>({
    transform(chunk, stream) {
      const end = Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r")) + 1;
      if (end > 0) stream.enqueue((rest + chunk.slice(0, end)).replace(/(?<=^data: ?)\{[^\r\n]*/gm, mend));
      rest = end > 0 ? chunk.slice(end) : rest + chunk;
    },
  });
  const body = response.body.pipeThrough(new TextDecoderStream()).pipeThrough(events);
  return new Response(body.pipeThrough(new TextEncoderStream()), response);
}

function mend(text: string): string {
  try {
    return JSON.stringify(dropNulls(JSON.parse(text)));
  } catch {
    return text;
  }
}

/** Lists and a tool's result are the server's data, in which null is a value. */
function dropNulls(value: Json | undefined): Json | undefined {
  if (!isJsonObject(value)) return value;
  const members = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(
    members.map(([key, member]) => [key, key === "structuredContent" ? member : dropNulls(member)]),
  );
}
