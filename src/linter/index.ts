import { unique } from "../permissions/collections.js";
import { citationMissingUrl } from "./citations.js";
import { missingConfirmation, missingSecurityInfo, unconfirmedWrite } from "./consent.js";
import { missingDescription, similarDescriptions } from "./descriptions.js";
import { instructionsMissingCapability, instructionsUnknownFunction } from "./instructions.js";
import { MICROSOFT_RULES } from "./microsoft.js";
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

export const RULE_SETS = { recommended: RECOMMENDED, store: STORE };
export const RULES = unique([...RECOMMENDED, ...STORE, ...MICROSOFT_RULES]);
