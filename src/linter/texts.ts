import type { AppPackage } from "../model/types.js";
import { asString } from "../platform/json.js";

/** A text of the package in the default language, which for a `[[key]]` is in a language file. */
export function defaultTextOf({ localization }: AppPackage, holder: object, member: string): string {
  const localized = localization?.fields.find(
    ({ field }) => field.holder === holder && field.member === member,
  );
  const translation = localized?.texts.get(localization?.languages[0]?.tag ?? "");
  return translation?.text ?? asString(Reflect.get(holder, member)) ?? "";
}
