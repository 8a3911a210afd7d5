// Looks over a filled card before it is drawn, and takes out all that could load or run something.
import { ADDRESS_KEYS, isListedDomain } from "../../../model/cards/hosts.js";
import { asArray, isJsonObject, objectsWithin, type JsonObject } from "../../../platform/json.js";
import { note, problem, type Finding } from "./findings.js";
import { hostOf, imageSource, isSafeLink } from "./links.js";

/** Changes `card` in place. With `validDomains`, it also reports the hosts that they lack. */
export function vetCard(card: JsonObject, validDomains: string[] | undefined, findings: Finding[]): void {
  if (asArray(card.body).length + asArray(card.actions).length === 0)
    findings.push(problem(undefined, "The card is blank: nothing is left in its body"));
  for (const element of objectsWithin(card)) {
    checkText(element, findings);
    // Copilot has this action and the renderer does not. Its button looks the same.
    if (element.type === "Action.OpenUrlDialog") element.type = "Action.OpenUrl";
    for (const key of ADDRESS_KEYS) {
      const url = element[key];
      if (typeof url !== "string") continue;
      const isLink = key === "url" && String(element.type).startsWith("Action.");
      const host = hostOf(url);
      if (validDomains && host && !/[{‹]/.test(url) && !isListedDomain(host, validDomains)) {
        const outcome = isLink ? "flags links to it as untrusted" : "withholds its images";
        findings.push(problem(host, `is not in the app's validDomains, so Copilot ${outcome}`));
      }
      if (isLink && !isSafeLink(url) && !url.startsWith("${"))
        findings.push(note(url, "is not a web address, so its button opens nothing here"));
      element[key] = isLink ? (isSafeLink(url) ? url : "#") : imageSource(url);
    }
    // An element's id could take the place of one of the page's own.
    if (typeof element.id === "string") element.id = scopedId(element.id);
    if (Array.isArray(element.targetElements))
      element.targetElements = element.targetElements.map((each) =>
        typeof each === "string" ? scopedId(each) : each,
      );
    if (typeof element.elementId === "string") element.elementId = scopedId(element.elementId);
  }
}

function scopedId(id: string): string {
  return `card:${id}`;
}

/** The renderer drops a text that is not a string, and says nothing. */
function checkText(element: JsonObject, findings: Finding[]): void {
  const texts =
    element.type === "FactSet" ? asArray(element.facts).map((fact) => isJsonObject(fact) && fact.value) : [];
  if (element.type === "TextBlock" || element.type === "TextRun") texts.push(element.text ?? "");
  for (const text of texts) {
    if (text === undefined || typeof text === "string") continue;
    const [kind, advice] = Array.isArray(text)
      ? ["a list", "Bind it as ${join(…, ', ')}"]
      : isJsonObject(text)
        ? ["an object", "Bind one of its members"]
        : text === null
          ? ["null", "Leave it out with a $when"]
          : [`a ${typeof text}`, "Bind it as ${concat(…, '')}"];
    findings.push(
      problem(undefined, `A ${String(element.type)} is given ${kind}, which is not drawn. ${advice}`),
    );
  }
}
