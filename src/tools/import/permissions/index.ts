import { isProvisioningDocument } from "../../../permissions/read.js";
import { isJsonObject, type Json } from "../../../platform/json.js";
import { escapeAllButPlaceholders, escapeTokens } from "../../../platform/tokens.js";
import { parseCatalog } from "../../../read/permissions/catalog-file.js";
import type { TextFile } from "../../../source/input-error.js";
import { rewriteTexts } from "../../../source/rewrite.js";
import { Notes } from "../notes.js";
import { formatSource } from "../write/format.js";
import { carry } from "./carry.js";
import { writeDeclarations } from "./declarations.js";
import { writeOperations } from "./operations.js";
import { Suppressions } from "./suppressions.js";
import { Symbols } from "./symbols.js";

export interface ImportedPermissions {
  files: { path: string; content: string }[];
  /** One line for each kind of irregularity, with its count. */
  notes: string[];
  /** The emitter's options. */
  options: Record<string, string>;
}

const USING = "using TypeSpec.M365.Copilot.Permissions;";

/** A provisioning file counts too, so that `importPermissions` can say where it belongs. */
export function isPermissionsDocument(json: Json): boolean {
  if (!isJsonObject(json) || "openapi" in json || "swagger" in json) return false;
  return isJsonObject(json.permissions) || isProvisioningDocument(json);
}

/** Throws an `InputError` for a file that is in neither format. */
export async function importPermissions(
  file: TextFile,
  provisioning: TextFile | undefined,
): Promise<ImportedPermissions> {
  const notes = new Notes();
  const document = parseCatalog(file, provisioning, notes.add);
  const permissions = carry(document, notes.add);
  for (const { info, schemes, deployments } of permissions) {
    // The texts are the API's. An id may be a placeholder that a compile of ours has left.
    rewriteTexts([...schemes.values()], escapeTokens);
    rewriteTexts([info, deployments], escapeAllButPlaceholders);
  }
  const symbols = new Symbols(permissions);
  const suppressions = new Suppressions(permissions, document.format, notes.add);
  const operations = writeOperations(
    permissions.flatMap(({ grants }) => grants),
    symbols,
    suppressions,
  );
  const declarations = writeDeclarations(permissions, symbols, suppressions);
  for (const name of symbols.external.byText.keys()) {
    notes.add("required permissions that the file does not offer in the scheme, declared as external", name);
  }

  const imports = ["@typespec/http", "typespec-copilot", "./permissions.tsp"].map(
    (path) => `import "${path}";`,
  );
  const main = [imports.join("\n"), `using Http;\n${USING}`, "@service\nnamespace Api;", ...operations];
  return {
    files: [
      { path: "main.tsp", content: await toText(main) },
      {
        path: "permissions.tsp",
        content: await toText(['import "typespec-copilot";', USING, ...declarations]),
      },
    ],
    notes: notes.count(),
    options: { "permissions-format": document.format },
  };
}

function toText(paragraphs: readonly string[]): Promise<string> {
  return formatSource(paragraphs.join("\n\n"));
}
