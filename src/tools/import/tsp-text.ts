// Pieces of TypeSpec source in which any text survives the compiler and the formatter.
import { words } from "../../model/text.js";
import type { Json } from "../../platform/json.js";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Those of every release. The installed compiler's own list would make the output depend on it. */
const KEYWORDS = new Set(
  words(`alias arg array async auto const context dec declare else enum env extends extern false flag fn if
  impl implements import init interface internal is keyof local macro metadata mod model module namespace
  never op package partial private projection prop property protected pub public record return satisfies
  scalar scenario sealed self statemachine struct sub super sym this trait true typeof typeref union unknown
  using valueof void with`),
);

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => ESCAPES[character] ?? `\\${character}`);
}

/** A string literal on one line. */
export function stringLiteral(text: string): string {
  return `"${escape(text, /[\\"\n\r\t]|\$(?=\{)/g)}"`;
}

/** A string literal that keeps a text of several lines readable. */
export function textLiteral(text: string): string {
  // Editors and the formatter strip white space from the ends of lines.
  if (!text.includes("\n") || text !== text.trim() || /[^\S\n]\n|[^\S \n]/.test(text)) {
    return stringLiteral(text);
  }
  return `"""\n${escape(text, /[\\\r\t]|"(?="")|(?<="")"|\$(?=\{)/g)}\n"""`;
}

/** A name, in backticks if it is a keyword or no identifier. The compiler reads it in Unicode's form NFC. */
export function identifier(name: string): string {
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
  return isPlain ? name : `\`${escape(name, /[\\`\n\r\t]/g)}\``;
}

/** Members between brackets, each on lines of its own and followed by `end`. */
export function block(brackets: "{}" | "()", members: readonly string[], end: string): string {
  if (members.length === 0) return brackets;
  const gap = members.some((member) => member.includes("\n")) ? "\n\n" : "\n";
  const lines = `\n${members.map((member) => member + end).join(gap)}`.replace(/\n(?!\n)/g, "\n  ");
  return `${brackets.charAt(0)}${lines}\n${brackets.charAt(1)}`;
}

/** A doc comment, or `@doc` for a text that a comment would alter. It goes on the line before its target. */
export function documentation(text: string): string {
  if (!fitsComment(text)) return `@doc(${textLiteral(text)})`;
  const lines = text.replaceAll("@", "\\@").split("\n");
  if (lines.length === 1) return `/** ${lines.join("")} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

function fitsComment(text: string): boolean {
  if (text === "" || text !== text.trim() || /\*\/|```|\\[@`]|\\\$\{\{|[^\P{C}\n]|[^\S \n]/u.test(text))
    return false;
  return text.split("\n").every((line) => {
    const pieces = line.split("`");
    const hasAtInCode = pieces.some((piece, index) => index % 2 === 1 && piece.includes("@"));
    return line === line.trim() && pieces.length % 2 === 1 && !hasAtInCode;
  });
}

/** A JSON value as a TypeSpec value, on one line. */
export function valueLiteral(value: Json): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `#[${value.map(valueLiteral).join(", ")}]`;
  const members = Object.entries(value).flatMap(([key, member]) =>
    member === undefined ? [] : `${identifier(key)}: ${valueLiteral(member)}`,
  );
  return members.length > 0 ? `#{ ${members.join(", ")} }` : "#{}";
}

/** Written out in full, because the compiler misreads some exponents. */
function numberLiteral(value: number): string {
  const [digits = "", exponent] = String(value).split("e");
  if (exponent === undefined) return digits;
  const figures = digits.replace(/[-.]/g, "");
  const power = Number(exponent);
  const unsigned = power > 0 ? figures.padEnd(power + 1, "0") : `0.${"0".repeat(-power - 1)}${figures}`;
  return value < 0 ? `-${unsigned}` : unsigned;
}
