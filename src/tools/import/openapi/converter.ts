// Runs the converter of @typespec/openapi3. Its releases each mangle some texts and drop some annotations, so it
// sees none of them: a token stands for each, and is replaced in what the converter gives back.
import { parse, SyntaxKind } from "@typespec/compiler/ast";
import { convertOpenAPI3Document } from "@typespec/openapi3";
import type { JsonObject } from "../../../platform/json.js";

const SCAFFOLD = "Import_Scaffold";
const MARK = "x-mend";
const TOKEN = /@extension\(\s*"x-mend",\s*(\d+)\s*\)|"__mend(\d+)__"|__mend(\d+)__/g;

/** TypeSpec source that can be read once the converter has run. */
export type Pending = () => string;

export class Converter {
  readonly #texts: string[] = [];
  readonly #schemas: JsonObject = {};
  readonly #members = new Map<string, { schema: JsonObject; isRequired: boolean }>();
  readonly #converted = new Map<string, { whole: string; type: string }>();

  /** A name or a string for the converter's input, which becomes `source` in its output. */
  token(source: string): string {
    return `__mend${this.#texts.push(source) - 1}__`;
  }

  /** Members for a schema that put these lines in front of what it becomes. */
  mark(lines: readonly string[]): JsonObject {
    return lines.length > 0 ? { [MARK]: this.#texts.push(`${lines.join("\n")}\n`) - 1 } : {};
  }

  declare(name: string, schema: JsonObject): Pending {
    this.#schemas[name] = schema;
    return () => this.#converted.get(name)?.whole ?? "";
  }

  /** Makes a name known that the caller declares itself. */
  reserve(name: string): void {
    this.#schemas[name] = { type: "object" };
  }

  /** A property or a parameter, without its semicolon. */
  member(name: string, schema: JsonObject, isRequired: boolean): Pending {
    const key = this.token(name);
    this.#members.set(key, { schema, isRequired });
    return () => this.#converted.get(key)?.whole ?? "";
  }

  expression(schema: JsonObject): Pending {
    const key = this.token("");
    this.#members.set(key, { schema, isRequired: true });
    return () => this.#converted.get(key)?.type ?? "";
  }

  async run(): Promise<void> {
    if (this.#members.size === 0) return;
    const members = [...this.#members];
    const scaffold = {
      type: "object",
      properties: Object.fromEntries(members.map(([key, { schema }]) => [key, schema])),
      required: members.filter(([, { isRequired }]) => isRequired).map(([key]) => key),
    };
    const document = {
      openapi: "3.0.0",
      info: { title: "Import", version: "1" },
      paths: {},
      components: { schemas: { ...this.#schemas, [SCAFFOLD]: scaffold } },
    };
    // The converter asks whether a key is there, so none may be `undefined`.
    const source = await convertOpenAPI3Document(JSON.parse(JSON.stringify(document)));
    const textOf = ({ pos, end }: { pos: number; end: number }): string =>
      source.slice(pos, end).replace(TOKEN, (_, a, b, c) => this.#texts[Number(a ?? b ?? c)] ?? "");

    const { statements, parseDiagnostics } = parse(source);
    if (parseDiagnostics[0])
      throw new Error(`@typespec/openapi3 wrote invalid TypeSpec: ${parseDiagnostics[0].message}`);
    for (const statement of statements) {
      if (statement.kind === SyntaxKind.ModelStatement && statement.id.sv === SCAFFOLD) {
        for (const member of statement.properties) {
          if (member.kind === SyntaxKind.ModelProperty)
            this.#converted.set(member.id.sv, { whole: textOf(member), type: textOf(member.value) });
        }
      } else if (
        statement.kind === SyntaxKind.ModelStatement ||
        statement.kind === SyntaxKind.ScalarStatement
      ) {
        this.#converted.set(statement.id.sv, { whole: textOf(statement), type: "" });
      }
    }
  }
}
