import { compileSource, withOperations } from "../support/compile.js";

export const MODELS = `
  model Named { title: string }
  model Author { name: string; born?: int32 }
  model Loan extends Named {
    page: url; cover?: url; days: int32; late: boolean; author: Author | null; readers: Author[];
    @encodedName("application/json", "due_on") dueOn: plainDate;
    \`shelf-mark\`: string; notes: Record<string>; raw: unknown;
  }
  model Page { loans: Loan[]; total: int32 }`;

/** A JSON value as a TypeSpec value. */
export function toValue(json) {
  if (Array.isArray(json)) return `#[${json.map(toValue).join(", ")}]`;
  if (typeof json !== "object") return JSON.stringify(json).replaceAll("${", "\\${");
  return `#{ ${Object.entries(json)
    .map(([key, value]) => `\`${key}\`: ${toValue(value)}`)
    .join(", ")} }`;
}

export const card = (...body) => ({ type: "AdaptiveCard", version: "1.5", body });
export const text = (value, more = {}) => ({ type: "TextBlock", text: value, ...more });

export const check = (operations, settings = {}) =>
  compileSource(withOperations(operations), { noEmit: true, ...settings });
