// Settles what a `${{NAME}}` or a `$[file(…)]` of the source means in the project: itself, or a token.
import { asObject, isJsonObject, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { escapeAllButPlaceholders, ESCAPED_DOLLAR, escapeTokens } from "../../platform/tokens.js";
import type { TextFile } from "../../source/input-error.js";
import { decodeText } from "../../source/read-file.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { Document, type Parsing } from "./document.js";
import type { SourceTree } from "./tree.js";

export type ReadDocument = (tree: SourceTree, path: string, limit: number) => Document;

/** Stands in for a dollar sign that the file spells `\u0024`. Spelt alike, it leaves every offset as it was. */
const [HIDDEN, HIDDEN_SPELLING] = ["\uE002", "\\uE002"];

/** A file of the user's own package. Its placeholders stay, but for those that it hides from the Agents Toolkit. */
export function readOwn(
  tree: SourceTree,
  path: string,
  limit: number,
  include?: (document: Document) => void,
): Document {
  return parseOwn(tree, path, decodeText(tree.describe(path), tree.read(path, limit)), include);
}

/** `include` sees the document while each token in it is still one. */
export function parseOwn(
  tree: SourceTree,
  path: string,
  file: TextFile,
  include?: (document: Document) => void,
  parsing?: Parsing,
): Document {
  const text = file.text.replace(/\\\\|\\u0024(?=\{\{|\[)/g, (found) =>
    found === "\\\\" ? found : HIDDEN_SPELLING,
  );
  const document = new Document(tree, path, { ...file, text }, parsing);
  include?.(document);
  // Outside double quotes, YAML has no escapes.
  const reveal = (masked: string): string =>
    text === file.text
      ? masked
      : masked.replaceAll(HIDDEN, () => ESCAPED_DOLLAR).replaceAll(HIDDEN_SPELLING, "\\u0024");
  rewriteTexts(document.root, (each) => reveal(escapeAllButPlaceholders(each)));
  return document;
}

/** A file that is other people's. */
export function readForeign(tree: SourceTree, path: string, limit: number): Document {
  const document = Document.read(tree, path, limit);
  escapeForeign(document.root);
  return document;
}

/** Makes all of a document text, but for the placeholders in a description's addresses. */
export function escapeForeign(root: JsonObject): void {
  const addresses = addressesIn(root);
  rewriteTexts(root, (text, holder, key, isKey) => {
    if (!text.includes("$")) return text;
    return addresses.get(holder)?.(key, isKey) ? escapeAllButPlaceholders(text) : escapeTokens(text);
  });
}

type IsAddress = (key: string, isKey: boolean) => boolean;

/** The members that say where a call or a sign-in goes, by the object that has them. */
function addressesIn(root: JsonObject): Map<unknown, IsAddress> {
  const members = (holder: Json | undefined): Json[] =>
    Object.values(asObject(holder) ?? {}).map((each) => each ?? null);
  const objects = (holder: Json | undefined): JsonObject[] => members(holder).filter(isJsonObject);
  const pathItems = objects(root.paths);
  const callers = [root, ...pathItems, ...pathItems.flatMap(objects)];
  const servers = callers.flatMap((each) => objectsIn(each.servers));
  const schemes = objects(asObject(root.components)?.securitySchemes ?? root.securityDefinitions);
  const signIns = [...schemes, ...schemes.flatMap(({ flows }) => objects(flows))];

  const result = new Map<unknown, IsAddress>();
  const keep = (holders: readonly unknown[], isAddress: IsAddress): void =>
    holders.forEach((holder) => result.set(holder, isAddress));
  keep([root], (key) => key === "host" || key === "basePath");
  keep(servers, (key) => key === "url");
  keep(
    servers.flatMap(({ variables }) => objects(variables)),
    (key) => key === "default",
  );
  keep(signIns, (key) =>
    /^((authorization|token|refresh|openIdConnect)Url|x-ai-auth-reference-id)$/.test(key),
  );
  // A scope such as api://${{CLIENT_ID}}/read is a part of the sign-in's address.
  keep([root.paths, ...signIns.map(({ scopes }) => scopes)], (_, isKey) => isKey);
  keep(callers.flatMap(({ security }) => objectsIn(security)).flatMap(members), (_, isKey) => !isKey);
  return result;
}
