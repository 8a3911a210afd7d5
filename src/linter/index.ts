import type { LinterDefinition, LinterRuleSet } from "@typespec/compiler";
import { LIBRARY_NAME } from "../diagnostics/catalogue.js";
import { asObject, asString } from "../platform/json.js";
import { citationMissingUrl } from "./citations.js";
import { missingConfirmation, missingSecurityInfo, unconfirmedWrite } from "./consent.js";
import { missingDescription, similarDescriptions } from "./descriptions.js";
import { instructionsMissingCapability, instructionsUnknownFunction } from "./instructions.js";
import { MICROSOFT_RULES } from "./microsoft.js";
import type { Rule } from "./rule.js";
import { secretInSource } from "./secrets.js";
import { nestedRequestObject, tooManyFunctions, tooManyPlugins } from "./size.js";
import { STORE_AGENT_RULES } from "./store/agent.js";
import { STORE_CARD_RULES } from "./store/cards.js";
import { STORE_ICON_RULES } from "./store/icons.js";
import { STORE_LISTING_RULES } from "./store/listing.js";
import { STORE_WORDING_RULES } from "./store/wording.js";

const IN_BOTH_SETS = [unconfirmedWrite, missingConfirmation, citationMissingUrl];

const RECOMMENDED = [
  missingDescription,
  similarDescriptions,
  tooManyFunctions,
  tooManyPlugins,
  nestedRequestObject,
  instructionsUnknownFunction,
  instructionsMissingCapability,
  missingSecurityInfo,
  secretInSource,
  ...IN_BOTH_SETS,
];

const STORE = [
  ...STORE_LISTING_RULES,
  ...STORE_AGENT_RULES,
  ...STORE_WORDING_RULES,
  ...STORE_CARD_RULES,
  ...STORE_ICON_RULES,
  ...IN_BOTH_SETS,
];

let loadedAs = LIBRARY_NAME;

/**
 * A rule set must list its rules under the name that the project installed us by, which may be an npm alias.
 * The compiler does not tell that name. But it maps the rules to copies with full ids just before it reads
 * the sets, so the name is taken from those.
 */
class RuleList extends Array<Rule> {
  override map<T>(convert: (rule: Rule, index: number, all: Rule[]) => T): T[] {
    const converted = [...this].map(convert);
    loadedAs = asString(asObject(converted[0])?.id)?.replace(/\/[^/]*$/, "") ?? LIBRARY_NAME;
    return converted;
  }
}

function toRuleSet(rules: readonly Rule[]): LinterRuleSet {
  return { enable: Object.fromEntries(rules.map(({ name }) => [`${loadedAs}/${name}`, true])) };
}

export const $linter: LinterDefinition = {
  rules: new RuleList(...new Set([...RECOMMENDED, ...STORE, ...MICROSOFT_RULES])),
  get ruleSets() {
    return { recommended: toRuleSet(RECOMMENDED), store: toRuleSet(STORE) };
  },
};
