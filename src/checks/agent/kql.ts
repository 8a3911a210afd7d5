// Keyword Query Language has next to no syntax errors: what it cannot read as a condition, it searches for.
import { replaceWord } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import type { Place } from "../../source/place.js";

/** A bracket, a phrase in single quotes, or a term with any quoted phrases in it. The last may lack its end. */
const TOKEN = /[()]|'[^']*'(?![^\s()])|(?:[^\s()"]+|"[^"]*"?)+/g;
const BINARY = /^(AND|OR|NEAR|ONEAR|XRANK)$/;
const RESTRICTION = /^[+-]?([\p{L}\d_.]+)(<=|>=|<>|[:=<>])(.*)$/su;

export function checkKql(report: Report, query: string, at: Place): void {
  const tokens = query.match(TOKEN) ?? [];
  if (tokens.some((token) => !token.startsWith("'") && token.split('"').length % 2 === 0))
    return report("invalid-kql", at, { fault: "a quotation mark that is never closed" });
  const fault = findBracketFault(tokens);
  if (fault) return report("invalid-kql", at, { fault });

  for (const [index, term] of tokens.entries()) {
    const [before = "(", after = ")"] = [tokens[index - 1], tokens[index + 1]];
    const [, property, operator, value = ""] = RESTRICTION.exec(term) ?? [];
    const lacksRight = after === ")" || BINARY.test(after);
    if (BINARY.test(term) ? before === "(" || lacksRight : term === "NOT" && lacksRight)
      return report("kql-misread/operand", at, { operator: term });
    if (/^(and|or|not|xrank)$/i.test(term) && term !== term.toUpperCase()) {
      // A quoted phrase may hold the same word, which must stay as it is.
      const fix = /["']/.test(query) ? undefined : replaceWord(at, term, term.toUpperCase());
      return report("kql-misread", at, { word: term, operator: term.toUpperCase() }, [fix]);
    }
    if (/^[:=<>]/.test(term) && before !== ")")
      return report("kql-misread/space", at, { term: `${before} ${term}` });
    if (property && value === "" && after !== "(")
      return report("kql-misread/space", at, { term: `${property}${operator}` });
    if (/^\*[^*]/.test(property ? value : term)) return report("kql-misread/wildcard", at, { term });
    const date = value.match(/(?<=^"?|\.\.)\d{4}-\d\d-\d\d(?![\d-])/g)?.find((each) => !isDate(each));
    if (date) return report("kql-misread/date", at, { date });
  }
}

function findBracketFault(tokens: readonly string[]): string | undefined {
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth < 0) return 'a ")" that closes nothing';
  }
  return depth > 0 ? 'a "(" that is never closed' : undefined;
}

function isDate(text: string): boolean {
  // JavaScript reads 30 February as a day in March.
  return new Date(text).toJSON()?.startsWith(text) === true;
}
