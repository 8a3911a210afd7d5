import { createHash } from "node:crypto";
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { getNamespaceFullName, type Namespace } from "@typespec/compiler";
import { agents, packageStores, plugins, type App as WrittenApp } from "../../decorators/agent.js";
import { isListedDomain, literalHosts } from "../../model/cards/hosts.js";
import { cardsOf } from "../../model/contents.js";
import { STAND_IN_DEVELOPER } from "../../model/developer.js";
import { appNeeds, chooseVersion } from "../../model/needs.js";
import { appTextSource } from "../../model/text-fields.js";
import { singleLine } from "../../model/text.js";
import type { AppPackage } from "../../model/types.js";
import { asArray, asObject, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { shorten, TEXT_LIMITS } from "../../platform/limits.js";
import { APP_TEXT_KEYS } from "../../platform/manifests.js";
import { defaultText, type Translatable } from "../../platform/translatable.js";
import { appSchemaUrl, isLaterVersion, newestOf, toVersion } from "../../platform/versions.js";
import { derived, originOf, placed, placeMember, placeOf, type Place } from "../../source/place.js";
import type { FoundFile } from "../project/files.js";
import type { Reader } from "../reader.js";
import { readCarriedFiles } from "./carried-files.js";
import { readIcons } from "./icons.js";
import { addDomain, addEntry, memberObject } from "./manifest.js";
import { toComposeExtension } from "./message-extension.js";

type Contents = Pick<AppPackage, "agent" | "plugin" | "extension" | "skills" | "connectors">;

/** Each value comes from the project's own manifest, or else from `@app`, or else is a default. So do the skills. */
export function readApp(
  reader: Reader,
  owner: Namespace,
  contents: Contents,
  at: Place,
): Pick<AppPackage, "app" | "skills"> {
  const { program, env, files, options, report } = reader;
  const written = env.fill(packageStores.app.last(program, owner))?.app;
  const file = findManifest(reader, written, at);
  const own = env.fill(file && files.readJson(file));
  const asWritten = structuredClone(own);
  // The first two keep their position when they are set below.
  const manifest =
    own ??
    placed<JsonObject>({ $schema: undefined, manifestVersion: undefined }, written ? placeOf(written) : at);
  const carried = own
    ? readCarriedFiles(reader, own, contents.agent !== undefined)
    : { files: [], skills: [] };

  if (written) addWrittenFacts(reader, manifest, written);
  const derivedTexts = addDefaults(manifest, contents, identityOf(reader, owner));
  if (own && contents.plugin) reportOverruled(reader, own, contents.plugin, derivedTexts);
  const icons = readIcons(reader, manifest, written?.icons, at);
  addContents(reader, manifest, contents);
  // One file may serve as an icon of the app and of an activity, say.
  const packed = [...icons, ...(contents.agent?.files ?? [])];
  const otherFiles = carried.files.filter(
    ({ path, source }) => !packed.some((each) => each.path === path && each.source === source),
  );

  const stated = toVersion("app", manifest.manifestVersion);
  if (isLaterVersion("app", stated) && !options.versions.app) {
    const values = {
      key: "manifestVersion",
      kind: "app",
      version: JSON.stringify(stated),
      newest: newestOf("app"),
    };
    report("unknown-manifest-version", placeOf(manifest, values.key), values);
  }
  const version = options.versions.app ?? stated ?? chooseVersion("app", options, appNeeds(manifest));
  if (stated !== version || !own) manifest.$schema = appSchemaUrl(version);
  manifest.$schema ??= appSchemaUrl(version);
  // One that does not exist stays for the checks.
  if (options.versions.app || manifest.manifestVersion === undefined) manifest.manifestVersion = version;
  const isDefault =
    !own && !written && !contents.extension && !manifest.validDomains && !manifest.agentConnectors;
  const completedFrom = isDeepStrictEqual(asWritten, structuredClone(manifest)) ? undefined : file?.path;
  const app = { version, manifest, icons, files: otherFiles, completedFrom, isDefault, derivedTexts };
  return { app: placed(app, placeOf(manifest)), skills: [...carried.skills, ...contents.skills] };
}

function findManifest(
  { files, options }: Reader,
  written: WrittenApp | undefined,
  at: Place,
): FoundFile | undefined {
  if (written?.manifest !== undefined)
    return files.find(written.manifest, placeOf(written, "manifest"), "manifest");
  if (options.appManifest === undefined) return files.findOptional("appPackage/manifest.json", at);
  const found = files.find(options.appManifest, at, "manifest", [files.root]);
  return found && { ...found, named: false };
}

/** A plugin's texts have no manifest but the app's. */
function reportOverruled(
  { report }: Reader,
  manifest: JsonObject,
  plugin: NonNullable<AppPackage["plugin"]>,
  derivedTexts: readonly string[],
): void {
  for (const key of ["name", "description"] as const) {
    const isUsed =
      derivedTexts.some((each) => each.startsWith(key)) ||
      Object.values(manifest[key] ?? {}).includes(plugin[key]);
    if (!isUsed) report("app-value-ignored", placeOf(plugin, key), { key });
  }
}

function addWrittenFacts({ report }: Reader, manifest: JsonObject, written: WrittenApp): void {
  const add = (holder: JsonObject, key: string, value: Json | undefined, source: object): void => {
    const origin = originOf(source, key);
    if (value === undefined || !origin) return;
    if (holder[key] === undefined) {
      holder[key] = value;
      placeMember(holder, key, origin);
    } else if (JSON.stringify(holder[key]) !== JSON.stringify(value)) {
      report("app-value-ignored", origin.at, { key });
    } else if (typeof value === "string") {
      // The manifest repeats the text, and the translations beside it still count.
      placeMember(holder, key, { at: placeOf(holder, key), written: origin.written });
    }
  };
  for (const key of ["version", "id", "accentColor"] as const) add(manifest, key, written[key], written);
  const { developer } = written;
  add(manifest, "developer", developer && derived({ ...developer }, developer), written);
  for (const key of ["name", "description"] as const) {
    const texts = written[key];
    if (!texts) continue;
    const holder = memberObject(manifest, key);
    add(holder, "short", singleLine(texts.short), texts);
    add(holder, "full", defaultText(texts.full), texts);
  }
  for (const [index, domain] of (written.validDomains ?? []).entries()) {
    addDomain(manifest, domain, placeOf(written.validDomains ?? written, index));
  }
}

/** Gives the keys of the texts that it had to derive. */
function addDefaults(manifest: JsonObject, contents: Contents, identity: string): string[] {
  manifest.version ??= "1.0.0";
  manifest.id ??= toStableGuid(identity);
  manifest.developer ??= { ...STAND_IN_DEVELOPER };
  const derivedTexts = APP_TEXT_KEYS.filter((key) => {
    const [group = "", length = ""] = key.split(".");
    const holder = memberObject(manifest, group);
    if (holder[length] !== undefined) return false;
    const source = appTextSource(contents, key);
    holder[length] = shorten(singleLine(source.text), TEXT_LIMITS[key]);
    placeMember(holder, length, { at: placeOf(source.holder, source.member) });
    return true;
  });
  manifest.accentColor ??= "#FFFFFF";
  return derivedTexts;
}

function addContents(reader: Reader, manifest: JsonObject, contents: Contents): void {
  const { report } = reader;
  const { agent, extension, skills, connectors } = contents;
  for (const skill of skills)
    addEntry(manifest, "agentSkills", derived({ folder: `./${skill.folder}` }, skill));
  for (const { entry } of connectors) addEntry(manifest, "agentConnectors", entry);
  if (agent) addAgent(reader, memberObject(manifest, "copilotAgents"));
  if (extension) {
    if (asArray(manifest.composeExtensions).length > 0)
      report("multiple-message-extensions", placeOf(extension), {});
    manifest.composeExtensions = [toComposeExtension(extension)];
    const { singleSignOn } = extension;
    if (singleSignOn) {
      const info = { id: singleSignOn.clientId, resource: singleSignOn.resource };
      const own = asObject(manifest.webApplicationInfo);
      if (own && (own.id !== info.id || own.resource !== info.resource))
        report("app-value-ignored", placeOf(singleSignOn), { key: "webApplicationInfo" });
      manifest.webApplicationInfo ??= derived(info, singleSignOn, { id: originOf(singleSignOn, "clientId") });
    }
  }
  // Copilot withholds an image, and flags a link, whose host is not listed.
  for (const { host, at } of cardsOf(contents).flatMap(literalHosts)) {
    if (!isListedDomain(host, asArray(manifest.validDomains))) addDomain(manifest, host, at);
  }
}

/** An app has one agent. Of the manifest's own entry we keep the id. */
function addAgent({ options, report }: Reader, copilotAgents: JsonObject): void {
  const key = "declarativeAgents";
  const own = copilotAgents[key];
  const [first] = objectsIn(own);
  if (own !== undefined && !Array.isArray(own))
    report("app-value-replaced", placeOf(copilotAgents, key), { key });
  for (const [index, entry] of asArray(own).entries()) {
    const { id, file = options.agentFile, ...others } = asObject(entry) ?? {};
    const name = posix.basename(String(file).replaceAll("\\", "/"));
    // The Agents Toolkit's templates name the file that a compile is to write.
    if (entry !== first || ![options.agentFile, "declarativeAgent.json"].includes(name)) {
      const at = entry === first ? placeOf(first, "file") : placeOf(asArray(own), index);
      report("app-value-replaced/agent", at, {
        file: String(asObject(entry)?.file ?? id),
        ours: options.agentFile,
      });
    } else {
      for (const other of Object.keys(others))
        report("app-value-replaced", placeOf(first, other), { key: other });
    }
  }
  copilotAgents[key] = [{ id: first?.id ?? "declarativeAgent", file: options.agentFile }];
}

/** What the default app id follows from. It must never change: a new id is a new app. */
function identityOf({ program }: Reader, owner: Namespace): string {
  const declared: { id?: string; name: Translatable } | undefined =
    agents.last(program, owner) ?? plugins.last(program, owner);
  return `${getNamespaceFullName(owner)}\n${declared?.id ?? defaultText(declared?.name) ?? ""}`;
}

/** A name-based GUID (version 8 of RFC 9562), so that the same source gives the same zip. */
function toStableGuid(identity: string): string {
  const hex = createHash("sha256").update(`typespec-copilot\n${identity}`).digest("hex");
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
