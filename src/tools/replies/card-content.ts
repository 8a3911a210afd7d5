// Looks over a filled card.
import { isListedDomain, urlsIn } from "../../model/cards/hosts.js";
import { asArray, isJsonObject, objectsWithin, type JsonObject } from "../../platform/json.js";
import { hostOf, isSafeLink } from "./addresses.js";
import { note, problem, type Finding } from "./findings.js";

/** With `validDomains`, it also reports the hosts that they lack. */
export function checkCard(card: JsonObject, validDomains: string[] | undefined, findings: Finding[]): void {
  if (asArray(card.body).length + asArray(card.actions).length === 0)
    findings.push(problem(undefined, "The card is blank: nothing is left in its body"));
  for (const element of objectsWithin(card)) {
    checkText(element, findings);
    if (/^(Image|Action\.OpenUrl\w*)$/.test(String(element.type)) && !element.url)
      findings.push(emptyAddress(`an ${String(element.type)}`));
  }
  for (const { url, isLink } of urlsIn(card)) {
    const host = hostOf(url);
    if (validDomains && host && !/[{‹]/.test(url) && !isListedDomain(host, validDomains)) {
      const outcome = isLink ? "flags links to it as untrusted" : "withholds its images";
      findings.push(problem(host, `is not in the app's validDomains, so Copilot ${outcome}`));
    }
    if (isLink && url !== "" && !isSafeLink(url) && !url.startsWith("${"))
      findings.push(note(url, "is not a web address, so it opens nothing here"));
  }
}

function emptyAddress(owner: string): Finding {
  return problem(undefined, `The address of ${owner} comes out empty. Leave it out with a $when`);
}

/** The renderer drops a text that is not a string, and says nothing. */
function checkText(element: JsonObject, findings: Finding[]): void {
  const texts =
    element.type === "FactSet" ? asArray(element.facts).map((fact) => isJsonObject(fact) && fact.value) : [];
  if (element.type === "TextBlock" || element.type === "TextRun") texts.push(element.text ?? "");
  for (const text of texts) {
    if (text === "") findings.push(note(undefined, `The text of a ${String(element.type)} comes out empty`));
    if (typeof text === "string" && element.type !== "TextRun" && /\]\(\s*\)/.test(text))
      findings.push(emptyAddress("a Markdown link"));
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
