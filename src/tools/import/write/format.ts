// The build bundles this module. The installed compiler has a formatter too, but its layout changes between
// releases, and the same source must give the same files on any machine.
import typespec from "@typespec/prettier-plugin-typespec";
import { format } from "prettier/standalone";

/** Gives a text that `tsp format` leaves as it is. */
export async function formatSource(source: string): Promise<string> {
  const options = { parser: "typespec", plugins: [typespec] };
  // The blank lines around a member depend on whether its decorators had lines of their own, which a first run changes.
  return format(await format(source, options), options);
}
