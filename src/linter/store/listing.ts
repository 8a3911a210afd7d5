// The store's guidelines for the app manifest: names, descriptions, developer and domains.
import { hasStandInDeveloper } from "../../model/developer.js";
import { defaultTextOf } from "../../model/localized.js";
import { asArray, asObject, asString } from "../../platform/json.js";
import { hasPlaceholder, withoutPlaceholders } from "../../platform/tokens.js";
import { findPlace, placeOf } from "../../source/place.js";
import { defineRule } from "../rule.js";

const nameMismatch = defineRule({
  name: "store-name-mismatch",
  description: "The app, its agent and each action have one name.",
  messages: {
    default:
      '{label} is "{name}" and the agent\'s is "{expected}". The store wants one name for all of them.',
  },
  inJson: {
    default:
      'This name is "{name}" and the agent\'s is "{expected}". The store wants the agent\'s "name" in the app\'s "name.short" and in each plugin\'s "name_for_human".',
  },
  check({ packages }, advise) {
    for (const appPackage of packages) {
      const { agent, app } = appPackage;
      if (!agent) continue;
      // The Agents Toolkit adds a suffix that is empty in production.
      const nameIn = (holder: object, member: string): string =>
        withoutPlaceholders(defaultTextOf(appPackage, holder, member)).trim();
      const expected = nameIn(agent.facts, "name");
      const others = [
        {
          label: "The app's short name",
          holder: asObject(app.manifest.name) ?? app.manifest,
          member: "short",
        },
        ...agent.actions.map(({ facts }) => ({
          label: "The action's name",
          holder: facts,
          member: "name_for_human",
        })),
      ];
      for (const { label, holder, member } of others) {
        const name = nameIn(holder, member);
        if (name && expected && name !== expected)
          advise("default", placeOf(holder, member), { label, name, expected });
      }
    }
  },
});

const PRODUCT =
  /\b(Microsoft|MS|M365|O365|Office 365|Copilot|Teams|Outlook|SharePoint|OneDrive|OneNote|Excel|PowerPoint|Azure|Bing|Xbox)\b/i;
const STAGE = /\b(beta|dev|preview|UAT)\b/i;
const TEAMS_FEATURE = /^(activity|apps|calendar|calls|chat|contacts|files|help|meeting)\b/i;

const appName = defineRule({
  name: "store-app-name",
  description: "The app's name has no Microsoft product, release stage or leading Teams feature.",
  messages: {
    product: "The app's name has \"{word}\", and the store refuses a Microsoft product's name. Leave it out.",
    stage: 'The app\'s name has "{word}", and the store takes finished apps only. Leave it out.',
    feature:
      'The app\'s name starts with "{word}", which the store keeps for a feature of Teams. Put your own name first.',
  },
  check({ packages }, advise) {
    const forms = [
      ["product", PRODUCT],
      ["stage", STAGE],
      ["feature", TEAMS_FEATURE],
    ] as const;
    for (const names of packages.flatMap(({ app }) => [asObject(app.manifest.name) ?? app.manifest])) {
      for (const member of ["short", "full"]) {
        // "Desk for Microsoft Teams" says where an app runs, which is allowed.
        const name = withoutPlaceholders(asString(names[member]) ?? "").replace(
          / for (Microsoft|Teams)\b.*/,
          "",
        );
        for (const [variant, form] of forms) {
          const word = form.exec(name)?.[0];
          if (word) advise(variant, placeOf(names, member), { word });
        }
      }
    }
  },
});

const descriptionCopilot = defineRule({
  name: "store-description-copilot",
  description: "The long description says that the app works in Microsoft 365 Copilot.",
  messages: {
    default:
      "The app's full description does not say that it works in Microsoft 365 Copilot, which the store requires. Say so in description.full of @app or of the manifest.",
  },
  inJson: {
    default:
      "The app's full description does not say that it works in Microsoft 365 Copilot, which the store requires. Say so in description.full.",
  },
  check({ packages }, advise) {
    for (const { app } of packages.filter(({ agent }) => agent)) {
      const description = asObject(app.manifest.description) ?? app.manifest;
      if (typeof description.full === "string" && !/\bCopilot\b/i.test(description.full))
        advise("default", placeOf(description, "full"), {});
    }
  },
});

const developer = defineRule({
  name: "store-developer",
  description: "The app names its real developer.",
  messages: {
    default:
      "The app has a stand-in for its developer, and the store checks the name and each address. Give developer in @app.",
  },
  inJson: {
    default:
      'The app names no real developer, and the store checks the name and each address. Give yours in "developer".',
  },
  check({ packages }, advise) {
    for (const { app } of packages) {
      if (hasStandInDeveloper(app.manifest))
        advise("default", findPlace(asObject(app.manifest.developer) ?? {}, "name") ?? placeOf(app), {});
    }
  },
});

const REFUSED_DOMAINS: readonly [reason: string, form: RegExp][] = [
  ["a tunnel", /(^|\.)(devtunnels\.ms|ngrok(-free)?\.(io|app|dev)|loca\.lt|trycloudflare\.com|localhost)$/],
  ["a whole top-level domain", /^(\*\.)*([a-z]+|(co|com|org|net|gov|ac)\.[a-z]{2})$/],
  ["shared with other people's sites", /^(\*\.)+(azurewebsites\.net|azureedge\.(com|net)|onmicrosoft\.com)$/],
  ["Microsoft's own", /^((\*\.)+microsoft(online)?|(go|teams)\.microsoft)\.com$/],
];

const domain = defineRule({
  name: "store-domain",
  description: "Each valid domain is one that the developer controls.",
  messages: {
    default:
      '"{domain}" is {reason}, and the store takes only domains that you control. List your own hosts.',
  },
  check({ packages }, advise) {
    for (const domains of packages.map(({ app }) => asArray(app.manifest.validDomains))) {
      for (const [index, domain] of domains.map(String).entries()) {
        const host = domain.toLowerCase().replace(/:\d+$/, "");
        const [reason] = REFUSED_DOMAINS.find(([, form]) => form.test(host)) ?? [];
        if (reason && !hasPlaceholder(domain)) advise("default", placeOf(domains, index), { domain, reason });
      }
    }
  },
});

export const STORE_LISTING_RULES = [nameMismatch, appName, descriptionCopilot, developer, domain];
