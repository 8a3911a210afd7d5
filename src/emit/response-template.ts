import type { SearchCommand } from "../model/types.js";
import { appSchemaUrl, type Version } from "../platform/versions.js";
import { jsonFile, type OutputFile } from "./file.js";

export function emitResponseTemplate(
  { entry, resultsPath, layout, card, preview }: SearchCommand,
  version: Version<"app">,
): OutputFile {
  return jsonFile(String(entry.apiResponseRenderingTemplateFile), {
    $schema: appSchemaUrl(version, "ResponseRenderingTemplate"),
    version: version === "devPreview" ? version : "1.0",
    jsonPath: resultsPath ?? "$",
    responseLayout: layout,
    responseCardTemplate: card,
    previewCardTemplate: preview,
  });
}
