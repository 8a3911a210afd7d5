// The build bundles this module. The installed compiler has a formatter too, but its layout changes between
// releases, and the same source must give the same files on any machine.
import typespec from "@typespec/prettier-plugin-typespec";
import { format } from "prettier/standalone";

export function formatSource(source: string): Promise<string> {
  return format(source, { parser: "typespec", plugins: [typespec] });
}
