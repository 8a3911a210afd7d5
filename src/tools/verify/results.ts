// What Copilot would make of a successful reply, and how that stands to its limits.
import { fromResultsPath } from "../../model/cards/json-path.js";
import { saysNothing } from "../../model/shapes/lookup.js";
import type { Json } from "../../platform/json.js";
import { REPLY_LIMITS } from "../../platform/limits.js";
import { formatSize } from "../../source/limits.js";
import { describeResults, gather } from "../replies/findings.js";
import { looksLikeError, readResults } from "../replies/index.js";
import { describeSamples } from "../sample-data/index.js";
import { withPlainDollars } from "../sample-data/plain-text.js";
import { isCited, type Callable } from "./callables.js";
import { error, note, warning, type Finding, type Outcome } from "./report.js";
import type { Quote } from "./types.js";

/** The usual rule of thumb for English and JSON. */
const CHARACTERS_PER_TOKEN = 4;

export interface Verdict extends Outcome {
  /** The reply tells of a failure, so nothing else is held against it. */
  isFailure?: boolean;
}

/** The JSON of an API's reply or of a tool's result. `types` is how it stands to its type. */
export function judgeDocuments(
  documents: readonly Json[],
  types: readonly Finding[],
  callable: Callable,
  quote: Quote,
): Verdict {
  const failure = checkFailure(documents, types, callable, quote);
  if (failure[0]?.severity === "error") return { findings: failure, isFailure: true };
  const results = documents.length > 0 ? checkResults(documents, callable) : { findings: [] };
  return { ...results, findings: [...failure, ...types, ...results.findings] };
}

/**
 * Some servers tell of a failure with a status of success. A reply that differs from its type is a failure, and
 * one that the type names in full is none.
 */
function checkFailure(
  documents: readonly Json[],
  types: readonly Finding[],
  { target, declarations: { response, at } }: Callable,
  quote: Quote,
): Finding[] {
  const [sample] = describeSamples({ ...target, response });
  const isFree =
    response?.kind === "object" &&
    response.properties.length === 0 &&
    response.additional?.kind === "unknown";
  const isTyped = response !== undefined && !saysNothing(response) && !isFree;
  if (documents.length === 0 || (isTyped && types.length === 0)) return [];
  if (!documents.every((each) => looksLikeError(each, sample?.response))) return [];
  const make = types.some(({ severity }) => severity !== "note") ? error : warning;
  return [
    make("status", `This looks like an error from the server: ${quote(JSON.stringify(documents[0]))}.`, at),
  ];
}

/** How much tells that it is not the reply that was asked for. */
export function countDoubts(findings: readonly Finding[]): number {
  return findings.filter(
    ({ code, severity }) => /^(status|media-type|type)$/.test(code) && severity !== "note",
  ).length;
}

function checkResults(documents: readonly Json[], callable: Callable): Outcome {
  const { target, command, validDomains, declarations } = callable;
  const templates = withPlainDollars({
    semantics: target.semantics,
    command: command && {
      card: command.card,
      preview: command.preview,
      resultsPath: fromResultsPath(command.resultsPath),
    },
  });
  const { results, findings: general } = readResults(documents, templates, validDomains);
  const findings = gather(
    general,
    results.map((each) => each.findings),
  ).map(({ level, about, text, results: numbers }) => {
    const message = `${about === undefined ? "" : `${about} `}${text}${describeResults(numbers, results.length)}.`;
    const at = isCited(callable) ? declarations.placeOfText(about) : undefined;
    return (level === "problem" ? error : note)("results", message, at);
  });
  // A message extension's results go to the user, and not to the model.
  if (results.length > REPLY_LIMITS.items && !command)
    findings.push(
      warning(
        "limit",
        `The reply has ${results.length} items, and Copilot takes ${REPLY_LIMITS.items}. Have the server give fewer.`,
        declarations.at,
      ),
    );
  return { items: results.length, citations: results.flatMap(({ citation }) => citation ?? []), findings };
}

/** `text` is what the model would read. */
export function checkLimits(
  text: string,
  milliseconds: number,
  { command, declarations: { at } }: Callable,
): Finding[] {
  const { tokens, seconds, shortSeconds } = REPLY_LIMITS;
  const count = (number: number): string => Math.round(number).toLocaleString("en");
  const estimate = text.length / CHARACTERS_PER_TOKEN;
  const large = `The reply has ${formatSize(Buffer.byteLength(text))}, or about ${count(estimate)} tokens. Copilot has ${count(tokens)} for the whole turn, and so would cut it. Have the server give fewer items or members.`;
  const slow = `The reply took ${count(milliseconds / 1000)} s. One of Microsoft's pages gives a call ${shortSeconds} s, and another ${seconds}.`;
  return [
    ...(estimate > tokens && !command ? [warning("limit", large, at)] : []),
    ...(milliseconds > shortSeconds * 1000 ? [warning("limit", slow, at)] : []),
  ];
}
