import { agentsOf, apisOf, cardsOf, functionsOf, skillFilesOf } from "../model/contents.js";
import type { PackedFile, Project } from "../model/types.js";
import { forEachString } from "../platform/json.js";
import { isScript } from "../platform/skills.js";
import { escapeTokens, isSecretName, placeholdersIn } from "../platform/tokens.js";
import { derived, findPlace, placeOf, type Place } from "../source/place.js";
import { defineRule } from "./rule.js";

/** The first group of a form, where it has one, is the part that must look random. */
const FORMS: Readonly<Record<string, RegExp>> = {
  "a private key": /-----BEGIN [A-Z ]*PRIVATE KEY-----/,
  "a GitHub token": /\b(?:gh[pousr]_|github_pat_)(\w{30,})/,
  "an API key": /\b(?:[sr]k[-_]|AIza)([\w-]{24,})/,
  "an AWS access key": /\b(?:AKIA|ASIA)[A-Z\d]{16}\b/,
  "a Slack token": /\bxox[abprs]-([\w-]{16,})/,
  "a Microsoft Entra client secret": /(?<![\w~.-])[\w~.-]{3}\dQ~([\w~.-]{31,34})/,
  "a signed token": /\beyJ[\w-]{8,}\.eyJ[\w-]{8,}\.([\w-]{16,})/,
  "a bearer token": /\bBearer ([\w~+/.=-]{20,})/,
  "a key in an address": /[?&](?:sig|code|key|token)=([\w%+/=-]{20,})/i,
  "a password in an address": /:\/\/[^\s/:@]+:(?!\$\{\{|password@|pass@)[^\s/@<{]{4,}@/,
  "a key or password":
    /(?:(?:api|account|access|subscription)[ _-]?key|secret|password|token)["'`]?(?: is|\s*[:=])\s*["'`]?([\w~+/.=!#%-]{12,})/i,
};

const SECRET_NAME = /(secret|password|passwd|token|(api|access|account|subscription|functions?)[_-]?key)$/i;

export const secretInSource = defineRule({
  name: "secret-in-source",
  description: "The source holds no key, token or password.",
  messages: {
    default:
      "This looks like {kind}, and everyone who has the source or the agent can read it. Revoke it, keep its successor in an auth registration, and name that with @authReferenceId.",
    placeholder:
      "The value of {name} would be filled in here, and every user of the agent can read the package. Keep a secret in an auth registration, and name that with @authReferenceId.",
  },
  inJson: {
    default:
      "This looks like {kind}, and everyone who has the source or the agent can read it. Revoke it, keep its successor in an auth registration, and give only that one's id as reference_id.",
    placeholder:
      "The value of {name} would be filled in here, and every user of the agent can read the package. Keep a secret in an auth registration, and give only its id as reference_id.",
  },
  check(project, advise) {
    const found = new Set<string>();
    // The compile has warned of each placeholder that reaches the package.
    const isReported = (name: string): boolean => project.source?.reportedSecrets.has(name) === true;
    const look = (text: string, at: Place, name = "", where = ""): void => {
      const isNamedSecret = SECRET_NAME.test(name) && /^[\w~+/.=!#%@-]{12,}$/.test(text) && looksRandom(text);
      const [kind, secret] = findSecret(text) ?? (isNamedSecret ? ["a key or password", text] : []);
      const variable = placeholdersIn(text).find((each) => isSecretName(each) && !isReported(each));
      const identity = secret ?? variable;
      if (identity === undefined || found.has(identity)) return;
      found.add(identity);
      if (kind) advise("default", at, { kind: kind + where });
      else advise("placeholder", at, { name: identity });
    };
    for (const each of project.source?.strings ?? []) look(each.text, placeOf(each), each.name);
    for (const { data, at } of textsFromFiles(project))
      forEachString(data, (text, holder, key) => look(text, findPlace(holder, key) ?? at, key));
    for (const file of carriedTexts(project)) {
      const text = new TextDecoder().decode(file.bytes);
      for (const [index, line] of (file.isVerbatim ? escapeTokens(text) : text).split("\n").entries())
        look(line, placeOf(file), "", ` in ${file.path}:${index + 1}`);
    }
  },
});

function findSecret(text: string): [kind: string, secret: string] | undefined {
  for (const [kind, form] of Object.entries(FORMS)) {
    const [whole, random] = form.exec(text) ?? [];
    if (whole !== undefined && (random === undefined || looksRandom(random))) return [kind, random ?? whole];
  }
  return undefined;
}

/** Tells a generated value from a word, a name or a stand-in such as `YOUR_API_KEY_1`. */
function looksRandom(text: string): boolean {
  const switches = text.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0;
  return switches >= 3 && new Set(text).size >= 8 && !/example|your|xxxx/i.test(text);
}

/** What reaches the package from instruction files, cards, tool lists, the manifest and env files. */
function textsFromFiles(project: Project): { data: unknown; at: Place }[] {
  const documents = project.packages.flatMap((each) => [each.app.manifest, ...cardsOf(each)]);
  const agents = agentsOf(project);
  const runtimes = apisOf(project).flatMap(({ runtimes }) => runtimes);
  const addresses = runtimes.flatMap<object>((each) =>
    each.kind === "openapi"
      ? [...each.servers, ...(each.document ? [each.document] : [])]
      : each.kind === "mcp"
        ? derived({ url: each.url }, each)
        : [],
  );
  const tools = functionsOf(apisOf(project)).flatMap<object>(({ tool }) => tool ?? []);
  return [...agents.map(({ facts }) => facts), ...documents, ...addresses, ...tools].map((data) => ({
    data,
    at: placeOf(data),
  }));
}

function carriedTexts({ packages }: Project): PackedFile[] {
  return packages
    .flatMap((each) => [...each.app.files, ...skillFilesOf(each)])
    .filter(({ path }) => isScript(path) || /\.(json|ya?ml|md|txt|ini|config)$/i.test(path));
}
