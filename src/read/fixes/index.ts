// The code fixes that follow from a diagnostic's own values, whoever reports it.
import type { Program } from "@typespec/compiler";
import { replaceWord, type Fix } from "../../diagnostics/fix.js";
import type { MessageKey, MessageValues } from "../../diagnostics/report.js";
import type { Place } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { giveRoute, removeDecorator, removeMember, renameMember, replaceString } from "./edits.js";

type Value = string | number | undefined;

interface Site {
  at: Place;
  /** Gives no fix when `right` is missing or no different. */
  replace(wrong: Value, right: Value): Fix | undefined;
}

type Fixer<Values> = (values: Values, site: Site) => Fix | undefined;

const toHttps: Fixer<{ url: Value }> = ({ url }, { replace }) => {
  const address = String(url).replace(/^http:\/\//i, "");
  const hasHost = /^[\w-]+(\.[\w-]+)+(:\d+)?(\/\S*)?$/.test(address);
  const isFileName = /^[^/]*\.(png|jpe?g|svg|html?|json)$/i.test(address);
  return hasHost && !isFileName ? replace(url, `https://${address}`) : undefined;
};
const withoutDecorator: Fixer<unknown> = (_, { at }) => removeDecorator(at);
const withoutMember: Fixer<unknown> = (_, { at }) => removeMember(at);

function hostOf(address: Value): string | undefined {
  return /^(?:https?:\/\/)?((?:\*\.)*[\w-]+(?:\.[\w-]+)+)(?:\/|$)/i.exec(String(address))?.[1];
}

function toGuid(value: Value): string | undefined {
  const digits = String(value).replace(/^\{|\}$|^%7B|%7D$|[\s-]/gi, "");
  return /^([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})$/i.exec(digits)?.slice(1).join("-");
}

function toVersion(version: Value): string | undefined {
  const numbers = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:[-+].*)?$/i.exec(String(version))?.slice(1);
  return numbers?.map((number) => Number(number ?? 0)).join(".");
}

const FIXES: { [K in MessageKey]?: Fixer<MessageValues<K>> } = {
  "invalid-server-url": toHttps,
  "invalid-mcp-url": toHttps,
  "invalid-oauth-url": toHttps,
  "invalid-url": toHttps,
  "developer-refused": toHttps,
  "invalid-web-site": toHttps,
  "invalid-sharepoint-url": toHttps,
  "invalid-web-site/deep": ({ url, shorter }, { replace }) => replace(url, shorter),
  "invalid-web-site/query": ({ url, shorter }, { replace }) => replace(url, shorter),
  "sharepoint-sharing-link/known": ({ url, path }, { replace }) => replace(url, path),
  "invalid-dataverse-source": ({ value }, { replace }) => replace(value, hostOf(value)),
  "invalid-valid-domain": ({ domain }, { replace }) => replace(domain, hostOf(domain)),
  "invalid-guid": ({ value }, { replace }) => replace(value, toGuid(value)),
  "invalid-app-version": ({ version }, { replace }) => replace(version, toVersion(version)),
  "invalid-language-tag": ({ tag }, { replace }) => replace(tag, String(tag).replaceAll("_", "-")),
  "invalid-function-name": ({ name, suggestion }, { replace }) => replace(name, suggestion),
  "invalid-action-id/namespace": ({ namespace }, { replace }) =>
    replace(namespace, String(namespace).replace(/[^A-Za-z\d]/g, "")),
  "invalid-scope/part-type": ({ value }, { replace }) => replace(value, "OneNotePart"),
  "invalid-confirmation-type": ({ type }, { replace }) =>
    replace(type, closest(String(type), ["None"]) ?? "AdaptiveCard"),
  "confirmation-type-replaced": (_, { replace }) => replace("modal", "AdaptiveCard"),
  "invalid-data-handling/export": (_, { replace }) => replace("DataExport", "ResourceStateUpdate"),
  "data-handling-mismatch/public": (_, { replace }) => replace("GetPublicData", "GetPrivateData"),
  "missing-auth-reference": ({ id }, { replace }) =>
    replace(id, /^\{\w+\}$/.test(String(id)) ? `\${${id}}` : undefined),
  "missing-file/case": ({ path, actual }, { replace }) => {
    const tail = String(actual).slice(-String(path).length);
    return replace(path, tail.toLowerCase() === String(path).toLowerCase() ? tail : undefined);
  },
  "wrapper-loses-route": ({ route }, { at }) => giveRoute(at, String(route)),
  "custom-extension-ignored": withoutDecorator,
  "sensitivity-label-unused": withoutDecorator,
  "invalid-user-override": withoutDecorator,
  "invalid-scope/duplicate": withoutMember,
  "non-consequential-ignored": withoutMember,
  "mcp-unsupported-metadata": withoutMember,
};

export function findFix<K extends MessageKey>(
  program: Program,
  key: K,
  at: Place,
  values: MessageValues<K>,
): Fix | undefined {
  const replace: Site["replace"] = (wrong, right) =>
    right && right !== wrong ? replaceString(program, at, String(wrong), String(right)) : undefined;
  const fixer: Fixer<MessageValues<K>> = FIXES[key] ?? takeSuggestion;
  return fixer(values, { at, replace });
}

/** A message that ends in "Did you mean …?" has the misspelt text among its values. */
function takeSuggestion(values: Readonly<Record<string, Value>>, { at, replace }: Site): Fix | undefined {
  const [, meant] = /^ Did you mean "(.*)"\?$/s.exec(String(values.suggestion)) ?? [];
  if (meant === undefined) return undefined;
  const candidates = Object.values(values).filter((value) => typeof value === "string" && value !== meant);
  const wrong = closest(meant, candidates.map(String));
  if (wrong === undefined) return undefined;
  // The name of a placeholder or of a localization key is only a part of its string.
  const isWord = /^\w+$/.test(wrong + meant);
  return (
    renameMember(at, wrong, meant) ??
    replace(wrong, meant) ??
    (isWord ? replaceWord(at, wrong, meant) : undefined)
  );
}
