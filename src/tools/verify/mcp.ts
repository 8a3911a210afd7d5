// Calls a tool of an MCP server, and judges the result.
import { isDeepStrictEqual } from "node:util";
import { saysNothing } from "../../model/shapes/lookup.js";
import { responseOfTool, wrapsResult } from "../../model/shapes/tools.js";
import { asObject, asString, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { nestsTooDeeply } from "../../source/limits.js";
import { quote, type Access } from "../network/access.js";
import { withMcpServer } from "../network/mcp.js";
import { documentsOfResult, ServerError } from "../replies/index.js";
import { fromSchema, fromShape } from "./json-schema.js";
import { isCited, type Callable } from "./callables.js";
import { error, note, type Finding, type Outcome } from "./report.js";
import { checkLimits, countDoubts, judgeDocuments, type Verdict } from "./results.js";
import { checkSignIn } from "./sign-in.js";
import { checkType, type Quote } from "./types.js";

/** Whatever keeps a result from coming is a `NetworkError`. */
export async function callTool(
  callable: Callable,
  input: Json | undefined,
  server: URL,
  access: Access,
): Promise<Outcome> {
  // Each call has a session, and so a time limit, of its own.
  const call = (how: Access): Promise<{ result: JsonObject; milliseconds: number }> =>
    withMcpServer(server, how, async (session) => {
      const start = performance.now();
      const result = await session.request("tools/call", {
        name: callable.target.name,
        arguments: input ?? {},
      });
      return { result, milliseconds: Math.round(performance.now() - start) };
    });
  const { result, milliseconds } = await call(access);
  const said: Quote = (words) => quote(words, access);
  const { at } = callable.declarations;
  const blocks = objectsIn(result.content);
  const text =
    blocks.map((block) => asString(block.text ?? asObject(block.resource)?.text) ?? "").join("\n") ||
    (nestsTooDeeply(result) ? "" : (JSON.stringify(result.structuredContent) ?? ""));
  const facts = { bytes: Buffer.byteLength(text), milliseconds };
  const { isFailure, findings, ...results } = judge(result, callable, said);
  if (isFailure) return { ...facts, findings };

  const hasJson = results.items !== undefined;
  // A server that gives each item a block has none for an empty list.
  const isEmptyList = blocks.length === 0 && isDeepStrictEqual(result.structuredContent, { result: [] });
  if (!hasJson && isCited(callable))
    findings.push(
      isEmptyList
        ? note("results", "The result is an empty list, so there are no results.", at)
        : error(
            "results",
            "No text block of the result holds JSON, and Copilot takes citations and cards from there. Have the server put the JSON in one.",
            at,
          ),
    );
  findings.push(...checkLimits(text, milliseconds, callable));
  findings.push(
    ...(await checkSignIn(callable, access, async (other) => {
      // Some servers refuse in prose, and do not mark that as an error.
      const again = judge((await call(other)).result, callable, said);
      return (
        !again.isFailure &&
        countDoubts(again.findings) <= countDoubts(findings) &&
        (again.items !== undefined || !hasJson)
      );
    })),
  );
  return {
    ...facts,
    mediaType: hasJson
      ? "JSON text"
      : blocks.map(({ type }) => said(String(type))).join(" and ") || undefined,
    ...results,
    findings,
  };
}

function judge(result: JsonObject, callable: Callable, said: Quote): Verdict {
  const failed = (code: Finding["code"], message: string): Verdict => ({
    findings: [error(code, message, callable.declarations.at)],
    isFailure: true,
  });
  if (nestsTooDeeply(result)) return failed("type", "The result nests too deeply to be read.");
  try {
    const texts = documentsOfResult(result);
    return judgeDocuments(texts, checkOutput(result, texts, callable, said), callable, said);
  } catch (thrown) {
    if (!(thrown instanceof ServerError)) throw thrown;
    return failed("status", `${thrown.message}: ${said(thrown.detail)}.`);
  }
}

/** The schema is that of the structured content. Copilot reads the text, which should say the same. */
function checkOutput(
  { structuredContent }: JsonObject,
  texts: readonly Json[],
  { target: { tool = {} }, declarations }: Callable,
  said: Quote,
): Finding[] {
  const output = asObject(tool.outputSchema);
  const { response } = declarations;
  const schema = output
    ? fromSchema(output, output)
    : response && !saysNothing(response)
      ? fromShape(response)
      : undefined;
  if (!schema) return [];
  const isAboutText = !output || (!wrapsResult(tool) && responseOfTool(tool).kind !== "unknown");
  const values = [
    ...(output && structuredContent !== undefined ? [structuredContent] : []),
    ...(isAboutText ? texts : []),
  ];
  if (values.length === 0 && texts.length === 0)
    return [
      error("type", "The result holds no JSON, and the tool has a type.", declarations.placeOfType([])),
    ];
  // Some servers give each item of a list a block of its own.
  const isSpread = response?.kind === "array" && !output && texts.length > 1;
  const own = isAboutText ? declarations : { ...declarations, response: undefined };
  return (isSpread ? [[...texts]] : values).flatMap((value) => checkType(value, schema, own, said));
}
