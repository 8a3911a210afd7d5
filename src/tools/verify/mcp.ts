// Calls a tool of an MCP server, and judges the result.
import { isDeepStrictEqual } from "node:util";
import { saysNothing } from "../../model/shapes/lookup.js";
import { responseOfTool, wrapsResult } from "../../model/shapes/tools.js";
import { asObject, asString, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { nestsTooDeeply } from "../../source/limits.js";
import { quote, type Access } from "../network/access.js";
import { withMcpServer } from "../network/mcp.js";
import { fromSchema, fromShape } from "./json-schema.js";
import type { Callable } from "./read.js";
import { error, type Finding, type Outcome } from "./report.js";
import { checkLimits, checkResults, isCited, readDocuments } from "./results.js";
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
  const texts = readTexts(result, callable, said);
  const blocks = objectsIn(result.content);
  const text = blocks.map((block) => asString(block.text) ?? "").join("\n");
  const facts = { bytes: Buffer.byteLength(text), milliseconds };
  if (!Array.isArray(texts)) return { ...facts, findings: [texts] };

  const results = texts.length > 0 ? checkResults(texts, callable) : undefined;
  const findings = [...checkOutput(result, texts, callable, said), ...(results?.findings ?? [])];
  if (!results && isCited(callable))
    findings.push(
      error(
        "results",
        "No text block of the result holds JSON, and Copilot takes citations and cards from there. Have the server put the JSON in one.",
        at,
      ),
    );
  findings.push(...checkLimits(text, milliseconds, callable));
  findings.push(
    ...(await checkSignIn(callable, access, async (other) => {
      // Some servers refuse in prose, and do not mark that as an error.
      const again = readTexts((await call(other)).result, callable, said);
      return Array.isArray(again) && (again.length > 0 || texts.length === 0);
    })),
  );
  return {
    ...facts,
    mediaType: results
      ? "JSON text"
      : blocks.map(({ type }) => said(String(type))).join(" and ") || undefined,
    ...results,
    findings,
  };
}

/** The JSON in its text blocks, or else what is wrong with it. */
function readTexts(result: JsonObject, callable: Callable, said: Quote): Json[] | Finding {
  const documents = nestsTooDeeply(result)
    ? undefined
    : readDocuments(JSON.stringify({ jsonrpc: "2.0", result }), callable, said);
  // Without JSON in a text block, what is read is the result itself.
  if (isDeepStrictEqual(documents, [result])) return [];
  return documents ?? error("type", "The result nests too deeply to be read.", callable.declarations.at);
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
