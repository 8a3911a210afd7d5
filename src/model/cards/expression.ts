// Parses the `${…}` bindings in a card's text. Nothing is evaluated, so operators keep no precedence.
// The language's own package takes 0.2 s to load; the tests hold this parser against it.
import { NESTING_LIMIT } from "../../source/limits.js";
import { closest } from "../../source/suggest.js";
import { EXPRESSION_FUNCTIONS } from "./expression-functions.js";

/** Offsets in the text. */
export interface Span {
  pos: number;
  end: number;
}

export type Expression =
  | { kind: "literal"; text?: string }
  | ({ kind: "name"; name: string } & Span)
  | { kind: "access"; target: Expression; steps: Access[] }
  | { kind: "call"; name: string; operands: Expression[] }
  | { kind: "operation"; operands: Expression[] };

/** `.name`, or `[index]`. */
export type Access = Span & ({ name: string } | { index: Expression });

/** Its span includes the `${` and the `}`. */
export interface Binding extends Span {
  expression: Expression;
}

export interface Template {
  bindings: Binding[];
  /** What stopped the parser. The bindings before it are kept. */
  fault?: ExpressionFault;
}

export class ExpressionFault extends Error {
  /** Where the binding starts. */
  binding = 0;

  constructor(
    readonly reason: string,
    readonly span: Span,
    /** What was probably meant in place of the span. */
    readonly replacement?: string,
  ) {
    super(reason);
  }
}

interface Token extends Span {
  kind: "name" | "number" | "string" | "placeholder" | "symbol" | "end";
  text: string;
}

const SPACE = /(?:[ \t\ufeff\u00a0]|\r?\n)*/y;
/** Or an escaped dollar sign. */
const PLACEHOLDER = /\$\{\{ *(?:[A-Za-z_]\w*|'\$') *\}\}/y;
const TOKENS: readonly [Token["kind"], RegExp][] = [
  ["placeholder", PLACEHOLDER],
  ["name", /(?:@@|[A-Za-z_#@$]|%(?=\w))\w*/y],
  ["number", /\d+(?:\.\d+)?/y],
  ["string", /'(?:\$\{\{'\$'\}\}|\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|'[^']*'|"[^"]*"/y],
  ["symbol", /==|!=|<>|<=|>=|&&|\|\||\?\?|=>|[^]/uy],
];
const PREFIXES = new Set(["!", "-", "+"]);
const INFIXES = new Set("^ * / % + - == != & < <= > >= && || ??".split(" "));
const MISTAKEN_OPERATORS = new Map(Object.entries({ "=": "==", "<>": "!=", and: "&&", or: "||" }));
const CONSTANTS = new Set(["true", "false", "null", "undefined"]);

export function parseTemplate(text: string): Template {
  const bindings: Binding[] = [];
  const opening = /\\\$|\$\{/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const pos = match.index;
    if (match[0] !== "${" || matchAt(PLACEHOLDER, text, pos)) continue;
    try {
      const parser = new Parser(text, pos + 2);
      const expression = parser.binding();
      bindings.push({ expression, pos, end: parser.offset });
      opening.lastIndex = parser.offset;
    } catch (fault) {
      if (!(fault instanceof ExpressionFault)) throw fault;
      // A placeholder may stand for any part of an expression.
      if (matchAt(PLACEHOLDER, text, fault.span.pos)) return { bindings };
      return { bindings, fault: Object.assign(fault, { binding: pos }) };
    }
  }
  return { bindings };
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

class Parser {
  #depth = 0;

  constructor(
    private readonly text: string,
    public offset: number,
  ) {}

  binding(): Expression {
    const expression = this.#expression();
    this.#expect("}");
    return expression;
  }

  #expression(): Expression {
    if (++this.#depth > NESTING_LIMIT) throw new ExpressionFault("it nests too deeply", this.#peek());
    const operands: Expression[] = [];
    let isPlain = true;
    for (;;) {
      while (this.#acceptAny(PREFIXES)) isPlain = false;
      operands.push(this.#accesses(this.#primary()));
      if (this.#accept("?")) {
        operands.push(this.#expression());
        this.#expect(":");
      } else if (!this.#acceptAny(INFIXES)) break;
    }
    this.#depth--;
    const [first, second] = operands;
    return first && !second && isPlain ? first : { kind: "operation", operands };
  }

  #primary(): Expression {
    const token = this.#next();
    const { kind, text, pos, end } = token;
    if (kind === "string") return { kind: "literal", text: text.slice(1, -1).replace(/\\(['"\\])/g, "$1") };
    if (kind === "number" || kind === "placeholder") return { kind: "literal" };
    if (kind === "name") {
      if (this.#accept("(")) return this.#call(token);
      return CONSTANTS.has(text) ? { kind: "literal" } : { kind: "name", name: text, pos, end };
    }
    if (text === "[") return { kind: "operation", operands: this.#list("]", () => this.#argument()) };
    if (text === "{") return { kind: "operation", operands: this.#list("}", () => this.#member()) };
    if (text === "`") return this.#interpolation();
    if (text !== "(") throw unexpected(token, "a value");
    const inner = this.#expression();
    this.#expect(")");
    return inner;
  }

  #accesses(target: Expression): Expression {
    const steps: Access[] = [];
    for (;;) {
      const { pos } = this.#peek();
      if (this.#accept(".")) {
        const name = this.#next();
        if (name.kind !== "name") throw unexpected(name, "a name");
        if (this.#peek().text === "(")
          throw new ExpressionFault(`values have no methods such as "${name.text}"`, name);
        steps.push({ name: name.text, pos, end: name.end });
      } else if (this.#accept("[")) {
        const index = this.#expression();
        this.#expect("]");
        steps.push({ index, pos, end: this.offset });
      } else {
        return steps.length > 0 ? { kind: "access", target, steps } : target;
      }
    }
  }

  #call(token: Token): Expression {
    const { text: name } = token;
    const signature = EXPRESSION_FUNCTIONS.get(name);
    if (!signature) {
      const meant = closest(name, EXPRESSION_FUNCTIONS.keys());
      throw new ExpressionFault(`there is no function "${name}"`, token, meant);
    }
    const operands = this.#list(")", () => this.#argument());
    const { fewest, most } = signature;
    if (operands.length < fewest || operands.length > most) {
      const count =
        fewest === most ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} to ${most}`;
      const reason = `"${name}" takes ${count} argument${count === 1 ? "" : "s"}, and has ${operands.length}`;
      throw new ExpressionFault(reason, token);
    }
    return { kind: "call", name, operands };
  }

  /** `x => body` counts as the two arguments `x, body`. */
  #argument(): Expression[] {
    const { kind, text: name, pos, end } = this.#peek();
    if (kind !== "name" || this.#peek(end).text !== "=>") return [this.#expression()];
    this.offset = this.#peek(end).end;
    return [{ kind: "name", name, pos, end }, this.#expression()];
  }

  #member(): Expression[] {
    const key = this.#next();
    if (key.kind !== "name" && key.kind !== "string") throw unexpected(key, "a name");
    this.#expect(":");
    return [this.#expression()];
  }

  #list(closer: string, item: () => Expression[]): Expression[] {
    if (this.#accept(closer)) return [];
    const items = item();
    while (this.#accept(",")) items.push(...item());
    this.#expect(closer);
    return items;
  }

  #interpolation(): Expression {
    const operands: Expression[] = [];
    for (;;) {
      const piece = matchAt(/\\[`$]|\$\{|[^]/y, this.text, this.offset);
      if (piece === undefined) throw unexpected(this.#peek(), '"`"');
      this.offset += piece.length;
      if (piece === "`") return { kind: "operation", operands };
      if (piece === "${") operands.push(this.binding());
    }
  }

  #peek(offset = this.offset): Token {
    const pos = offset + (matchAt(SPACE, this.text, offset)?.length ?? 0);
    for (const [kind, pattern] of TOKENS) {
      const text = matchAt(pattern, this.text, pos);
      if (text) return { kind, text, pos, end: pos + text.length };
    }
    return { kind: "end", text: "", pos, end: pos };
  }

  #next(): Token {
    const token = this.#peek();
    this.offset = token.end;
    return token;
  }

  #accept(symbol: string): boolean {
    return this.#peek().text === symbol && !!this.#next();
  }

  #acceptAny(symbols: ReadonlySet<string>): boolean {
    return symbols.has(this.#peek().text) && !!this.#next();
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) throw unexpected(this.#peek(), `"${symbol}"`);
  }
}

function unexpected(token: Token, wanted: string): ExpressionFault {
  if (token.kind === "end") return new ExpressionFault(`it ends where ${wanted} should follow`, token);
  if (token.text === "'" || token.text === '"') return new ExpressionFault("a quote is not closed", token);
  const reason = `it has "${token.text}" where ${wanted} should be`;
  return new ExpressionFault(
    reason,
    token,
    wanted === "a value" ? undefined : MISTAKEN_OPERATORS.get(token.text),
  );
}
