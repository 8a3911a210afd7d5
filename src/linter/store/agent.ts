// The store's guidelines for what an agent has: starters, actions, connectors, confirmations and sign-in.
import { actionsOf, agentsOf } from "../../model/contents.js";
import { isWrite } from "../../model/effects.js";
import { defaultTextOf } from "../../model/localized.js";
import { asArray, asObject } from "../../platform/json.js";
import { placeOf } from "../../source/place.js";
import { defineRule } from "../rule.js";

const STARTERS = { min: 3, max: 6 };

const starterCount = defineRule({
  name: "store-starter-count",
  description: `An agent has ${STARTERS.min} to ${STARTERS.max} conversation starters.`,
  messages: {
    default: "The store asks for {min} to {max} conversation starters, and the agent has {count}.",
  },
  inJson: {
    default:
      'The store asks for {min} to {max} entries in "conversation_starters", and the agent has {count}.',
  },
  check(project, advise) {
    for (const agent of agentsOf(project)) {
      const starters = agent.facts.conversation_starters;
      const extra = starters[STARTERS.max];
      if (extra || starters.length < STARTERS.min)
        advise("default", extra ? placeOf(extra) : placeOf(agent, "starters"), {
          ...STARTERS,
          count: starters.length,
        });
    }
  },
});

const noAction = defineRule({
  name: "store-no-action",
  description: "An agent has at least one action.",
  messages: {
    default: "The agent has no action, and the store takes none without. Give it an API or an MCP server.",
  },
  inJson: {
    default:
      'The agent has no action, and the store takes none without. Name a plugin manifest in "actions".',
  },
  check(project, advise) {
    for (const agent of agentsOf(project))
      if (agent.actions.length === 0 && !project.isIncomplete) advise("default", placeOf(agent), {});
  },
});

const scopedConnectors = defineRule({
  name: "store-scoped-connectors",
  description: "An agent names no Copilot connector.",
  messages: {
    default:
      "Connection ids differ in each tenant that installs the app, so the store wants the connectors capability without any. Leave the list out.",
  },
  inJson: {
    default:
      'Connection ids differ in each tenant that installs the app, so the store wants the GraphConnectors capability without any. Remove "connections".',
  },
  check(project, advise) {
    for (const { scope } of agentsOf(project).flatMap(({ capabilities }) => capabilities)) {
      if (asArray(scope.connections).length > 0) advise("default", placeOf(scope, "connections"), {});
    }
  },
});

const ASKS = /[?？؟]|\b(confirm|proceed|allow|approve|do you want|would you like)\b/i;

const confirmationText = defineRule({
  name: "store-confirmation-text",
  description: "A confirmation says what will happen, and asks.",
  messages: {
    default:
      'The confirmation of "{name}" does not ask for permission, which the store requires. End it with a question.',
    missing:
      'The confirmation of "{name}" has no body, and the store wants one that says what will happen and asks. Add it.',
  },
  inJson: {
    missing:
      'The confirmation of "{name}" has no "body", and the store wants one that says what will happen and asks. Add it to "capabilities.confirmation" of its entry in the plugin\'s "functions".',
  },
  check({ packages }, advise) {
    for (const appPackage of packages) {
      for (const target of appPackage.agent?.actions.flatMap(({ functions }) => functions) ?? []) {
        const { name, confirmation, http } = target;
        if (confirmation?.body !== undefined) {
          if (!ASKS.test(defaultTextOf(appPackage, confirmation, "body")))
            advise("default", placeOf(confirmation, "body"), { name });
        } else if (
          (confirmation ?? http?.consequential) &&
          confirmation?.type !== "None" &&
          isWrite(target)
        ) {
          advise("missing", placeOf(confirmation ?? target), { name });
        }
      }
    }
  },
});

const widgetAnonymous = defineRule({
  name: "mcp-widget-anonymous",
  description: "An MCP server with widgets makes its users sign in.",
  messages: {
    default:
      '"{name}" shows a widget, and its server needs no sign-in, which is allowed during development only. Add @useAuth with OAuth2Auth.',
  },
  inJson: {
    default:
      '"{name}" shows a widget, and its server needs no sign-in, which is allowed during development only. Give the runtime an "auth" of the type "OAuthPluginVault", with a "reference_id".',
  },
  check(project, advise) {
    for (const { functions } of actionsOf(project)) {
      const anonymous = functions.find(({ tool, auth }) => {
        const meta = asObject(tool?._meta);
        return auth.type === "None" && (asObject(meta?.ui)?.resourceUri ?? meta?.["openai/outputTemplate"]);
      });
      if (anonymous) advise("default", placeOf(anonymous.runtime, "auth"), { name: anonymous.name });
    }
  },
});

export const STORE_AGENT_RULES = [
  starterCount,
  noAction,
  scopedConnectors,
  confirmationText,
  widgetAnonymous,
];
