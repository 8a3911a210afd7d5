import { error, warning } from "./define.js";

export const cardDiagnostics = {
  "multiple-response-semantics": error({
    default:
      '"{name}" has several of @card, @responseSemantics and responseSemantics in @capabilities, and a function has one. Keep one.',
  }),
  "invalid-json-path": error({
    default: '"{path}" is not a JSONPath query (RFC 9535): {reason}.{advice}',
    url: '"{path}" is not a JSONPath query. A query picks a value and cannot build an address: have the API return the whole address, and pick that, as in "$.url".',
  }),
  "json-path-unknown-function": warning({
    default: '"{path}" would select nothing: JSONPath (RFC 9535) has no function "{name}".{advice}',
  }),
  "invalid-results-path": warning({
    default:
      '"{path}" cannot be read as a path, so the search would show no results. Write names with dots between them, and close each bracket, as in "shelves[0].books".',
  }),
  "json-path-no-match": warning(
    {
      default:
        '"{path}" matches nothing: {reason}, so no citation or card would be shown.{advice} If the API does send this, the type is what is wrong: keep the path, and correct the return type.',
      part: '"{path}" matches nothing: {reason}, so Copilot would show this citation without {part}.{advice} If the API does send this, the type is what is wrong: add it there.',
      type: '"{path}" selects {type}, which cannot be {part}. Select a string.',
      level:
        '"{path}" selects {type}, which lacks the properties that are asked of a result, so they would not be shown. Did you mean "{meant}"? If the API does send them there, the type is what is wrong: keep the path, and correct the return type.',
      "no-body":
        '"{name}" returns no body, so there is nothing to cite or to show in a card. Give it the return type of what the API sends.',
    },
    {
      default:
        '"{path}" matches nothing: {reason}, so no citation or card would be shown.{advice} If the API does send this, the response\'s schema is what is wrong: keep the path, and correct that.',
      part: '"{path}" matches nothing: {reason}, so Copilot would show this citation without {part}.{advice} If the API does send this, the response\'s schema is what is wrong: add it there.',
      level:
        '"{path}" selects {type}, which lacks the properties that are asked of a result, so they would not be shown. Did you mean "{meant}"? If the API does send them there, the response\'s schema is what is wrong: keep the path, and correct that.',
      "no-body":
        '"{name}" has no response with a body, so there is nothing to cite or to show in a card. Describe what the API sends under "content".',
    },
  ),
  "nested-data-path": warning({
    default:
      '"{path}" goes through several levels of lists, where Copilot tends to find no citations and says nothing. Have the API return the results in one flat list.',
  }),
  "citation-missing-title": warning(
    {
      default:
        'The citations of "{name}" would have no link text. Set "title" to the path of a text in one result.{advice}',
    },
    {
      default:
        'The citations of "{name}" would have no link text. Under "properties", set "title" to the path of a text in one result.{advice}',
    },
  ),
  "invalid-template-selector": warning({
    default:
      '"{path}" selects {type}, so Copilot would find no card by it. It must select a string that is itself a JSONPath to a card in the response.',
    value:
      '"{path}" can be "{value}", which is not a JSONPath to anything in the response, so Copilot would find no card by it. Its values must be paths such as "$.templates.loan".',
  }),
  "invalid-card": error({
    default:
      'This is not an Adaptive Card, so Copilot would show nothing. It needs "type": "AdaptiveCard" at its top level.',
    file: 'A card may not have a "file" member beside others. Give either the file or the card.',
  }),
  "card-version": warning({
    default:
      'This card asks for version {version}, and a host that stops at 1.5 would not show it. Use "1.5".',
    missing: 'This card states no valid version, so a host may not show it. Give it "version": "1.5".',
  }),
  "card-unknown-element": warning({
    default: 'Adaptive Cards have no type "{type}", so this part of the card would not be shown.{advice}',
    place: "{type} cannot stand here, so it would not be shown.{advice}",
    missing: 'This part of the card states no "type", so it would not be shown. Give it one.',
  }),
  "card-unknown-member": warning({
    default: '{type} has no member "{key}", so it would have no effect.{advice}',
  }),
  "card-missing-member": warning({
    default: 'This {type} lacks "{key}", without which it would be left out or not work. Add it.',
  }),
  "invalid-card-value": warning({
    default: "{subject} takes {expected}, so {value} would be ignored.{advice}",
    binding: '{subject} takes {expected}, and "{binding}" gives {type}, which would be ignored.{advice}',
    id: 'An input is sent under its id, and "{id}" is blank or that of another, so a value would be lost. Give it one of its own.',
  }),
  "card-needs-version": warning({
    default:
      '{feature} came with card version {since}, and this card states {version}, so a host may ignore it. Give the card "version": "1.5".',
  }),
  "invalid-card-expression": error({
    default: 'The binding "{binding}" cannot be read, so the card would not be filled in: {reason}.{advice}',
  }),
  "card-unknown-field": warning({
    default:
      '"{binding}" finds nothing: {reason}, so that part of the card would never be filled in.{advice}',
    name: '"{binding}" finds nothing: a card cannot refer to "{name}" in this way.{advice}',
    index: '"{binding}" finds nothing: $index has a value only within an element that $data repeats.',
  }),
  "invalid-card-condition": warning({
    default:
      'The condition "{condition}" gives {type}, and $when keeps an element only for the boolean true, so this one would never be shown.{advice}',
    plain:
      '$when takes a binding, and {condition} is none: the JavaScript templating engine drops an element for a plain true, and keeps it for false. Remove $when, or give it a condition such as "${ count > 0 }".',
  }),
  "unportable-card-text": warning({
    default:
      "This text has both a binding and a backtick, on which the JavaScript templating engine fails the whole card. Remove the backtick, or put it in quotes within a binding.",
    line: "A binding in this text has a line break, so the JavaScript templating engine would show it as it is written. Put it on one line.",
  }),
  "unsupported-card-action": warning({
    default:
      "Copilot does not support {feature} in a card, so this action would do nothing. Remove it, or link to a page with Action.OpenUrl.",
    submit:
      'Action.Submit sends to a bot, and a plugin has none, so this action would do nothing in Copilot. Use Action.Execute, with the name of a function as its "verb".',
  }),
  "card-unknown-verb": warning({
    default:
      'This plugin has no function "{verb}", so this Action.Execute would have nothing to call.{advice}',
    missing:
      'This Action.Execute does not say what to call. Set its "verb" to one of the plugin\'s functions: {names}.',
  }),
  "card-unknown-parameter": warning({
    default:
      'The id "{name}" is not a parameter of {functions}, so what the user enters here would not reach the API.{advice}',
    data: '"{name}" is not a parameter of {functions}, so this value would not reach the API.{advice}',
  }),
  "card-missing-parameter": warning({
    default:
      '"{name}" requires {parameters}, which this Action.Execute does not send. Add each to its "data", or as an input with that id.',
  }),
  "card-action-version": warning(
    {
      default: 'This card has version {version}, and in Copilot it needs 1.5 for {actions}. Use "1.5".',
      plugin:
        'Action.OpenUrlDialog needs plugin manifest v2.3, and "plugin-version" is {version}. Raise it, or use Action.OpenUrl.',
    },
    {
      plugin:
        'Action.OpenUrlDialog needs plugin manifest v2.3, and "schema_version" is {version}. Raise it and the $schema, or use Action.OpenUrl.',
    },
  ),
  "card-relative-address": warning({
    default:
      '"{url}" is a relative address, and a card cannot refer to a file of the package, so this image or link would not work. Give an address that starts with https://, or for a small image a data: URL.',
  }),
  "card-domain-not-listed": warning(
    {
      default:
        'The image "{url}" comes from a host that only the API knows, and the app lists no host, so the image would be withheld. Add the host to validDomains, in @app or in manifest.json.',
      link: 'The link "{url}" leads to a host that only the API knows, and the app lists no host, so users would be told that it is untrusted. Add the host to validDomains, in @app or in manifest.json.',
      host: '"{host}" is not in the validDomains of the app manifest, so Copilot would withhold its images and call its links untrusted. Add it there.',
    },
    {
      default:
        'The image "{url}" comes from a host that only the API knows, and the app lists no host, so the image would be withheld. Add the host to validDomains in manifest.json.',
      link: 'The link "{url}" leads to a host that only the API knows, and the app lists no host, so users would be told that it is untrusted. Add the host to validDomains in manifest.json.',
    },
  ),
  "confirmation-unknown-parameter": warning({
    default: '"{token}" would not be filled in when Copilot asks the user: {reason}.{advice}',
    form: '"{token}" would not be filled in when Copilot asks the user. Did you mean "{meant}" between the braces?',
  }),
};
