import { asObject, type JsonObject } from "../platform/json.js";

/** What a compile writes where the project names no developer. */
export const STAND_IN_DEVELOPER = {
  name: "Unnamed developer",
  websiteUrl: "https://example.com",
  privacyUrl: "https://example.com/privacy",
  termsOfUseUrl: "https://example.com/terms",
};

export function hasStandInDeveloper(manifest: JsonObject): boolean {
  return asObject(manifest.developer)?.name === STAND_IN_DEVELOPER.name;
}
