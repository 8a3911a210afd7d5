// The members of a `composeExtensions` entry that the app catalog takes only with a certain type, or not together.
import type { Report } from "../../diagnostics/report.js";
import { addressesOf } from "../../model/contents.js";
import type { MessageExtension } from "../../model/types.js";
import { asObject, asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { hostOf } from "../forms.js";

/** The member of `authorization` that goes with each `authType`. */
const CONFIGURATIONS = {
  apiSecretServiceAuth: "apiSecretServiceAuthConfiguration",
  microsoftEntra: "microsoftEntraConfiguration",
};

export function checkExtensionEntries(manifest: JsonObject, report: Report): void {
  for (const entry of objectsIn(manifest.composeExtensions)) {
    const type = entry.composeExtensionType ?? "botBased";
    if (type === "botBased") checkBotBased(entry, report);
    if (type !== "apiBased") continue;
    for (const key of ["botId", "canUpdateConfiguration"].filter((each) => entry[each] != null))
      report("extension-refused", placeOf(entry, key), { key });
    const authorization = asObject(entry.authorization);
    if (authorization) checkAuthorization(authorization, manifest, report);
  }
}

function checkBotBased(entry: JsonObject, report: Report): void {
  const members: [JsonObject, string][] = [
    [entry, "apiSpecificationFile"],
    ...objectsIn(entry.commands).map((command): [JsonObject, string] => [
      command,
      "apiResponseRenderingTemplateFile",
    ]),
  ];
  const stray = members.filter(([holder, key]) => holder[key] !== undefined);
  for (const [holder, key] of stray) report("extension-refused/bot", placeOf(holder, key), { key });
  if (entry.botId === undefined && stray.length === 0) report("extension-refused/bot-id", placeOf(entry), {});
}

function checkAuthorization(authorization: JsonObject, manifest: JsonObject, report: Report): void {
  const type = asString(authorization.authType) ?? "none";
  if (hasPlaceholder(type)) return;
  for (const [owner, key] of Object.entries(CONFIGURATIONS))
    if (owner !== type && authorization[key] !== undefined)
      report("extension-refused/auth", placeOf(authorization, key), { key, type, owner });
  if (type !== "microsoftEntra") return;
  const configuration = asObject(authorization.microsoftEntraConfiguration);
  if (!configuration?.supportsSingleSignOn)
    report("extension-refused/sign-on", placeOf(configuration ?? authorization, "supportsSingleSignOn"), {});
  if (asObject(manifest.webApplicationInfo)?.resource === undefined)
    report("extension-refused/no-resource", placeOf(authorization, "authType"), {});
}

/** With single sign-on, Teams sends the token only to the host that it was issued for. */
export function checkResource(
  { singleSignOn, api }: MessageExtension,
  manifest: JsonObject,
  report: Report,
): void {
  const info = asObject(manifest.webApplicationInfo);
  const resource = asString(info?.resource);
  if (!singleSignOn || !info || resource === undefined) return;
  const own = hostOf(resource);
  for (const url of api.runtimes.flatMap(addressesOf)) {
    const host = hostOf(url);
    if (host !== "" && host !== own && !hasPlaceholder(`${host} ${own || resource}`))
      report("extension-refused/resource", placeOf(info, "resource"), { resource, host });
  }
}
