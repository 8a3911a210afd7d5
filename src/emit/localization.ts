import type { AppPackage, Localization } from "../model/types.js";
import { asObject, unlessEmpty } from "../platform/json.js";
import { appSchemaUrl } from "../platform/versions.js";
import { jsonFile, type OutputFile } from "./file.js";

/** A copy of an object of the model, with each text that is translated replaced by its `[[key]]`. */
export type WithKeys = <T extends object>(holder: T) => T;

export function createWithKeys(localization: Localization | undefined): WithKeys {
  const tokens = new Map<object, Record<string, string>>();
  for (const { field, key } of localization?.fields ?? []) {
    if (field.manifest !== "app")
      tokens.set(field.holder, { ...tokens.get(field.holder), [field.member]: `[[${key}]]` });
  }
  return (holder) => ({ ...holder, ...tokens.get(holder) });
}

export function emitLanguageFiles({ app, localization }: AppPackage): OutputFile[] {
  return (localization?.packed ?? []).map(({ tag, file, document }) => {
    const entries = (inApp: boolean): Record<string, string | undefined> =>
      Object.fromEntries(
        (localization?.fields ?? [])
          .filter(({ field }) => (field.manifest === "app") === inApp)
          .map(({ key, texts }) => [key, texts.get(tag)?.text]),
      );
    const { $schema, localizationKeys, ...own } = document ?? {};
    return jsonFile(file, {
      $schema: appSchemaUrl(app.version, "Localization"),
      ...own,
      ...entries(true),
      localizationKeys: unlessEmpty({ ...asObject(localizationKeys), ...entries(false) }) ?? localizationKeys,
    });
  });
}
