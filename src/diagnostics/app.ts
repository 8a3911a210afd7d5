import { error, warning } from "./define.js";

export const appDiagnostics = {
  "invalid-app-manifest": error({
    default: "The platform rejects {path} in a version {version} {document}: {reason}",
    version: "manifestVersion is {version}, which cannot hold an agent or is not known. Use 1.19 to 1.31.",
  }),
  "invalid-app-version": error({
    default: 'The app\'s version is "{version}". The platform takes three numbers only, such as 1.0.0.',
  }),
  "app-version-below-one": warning({
    default:
      "The app's version is \"{version}\", and an organisation's app catalog refuses one that starts with 0. Use 1.0.0 or higher.",
  }),
  "developer-refused": warning({
    default:
      "The developer's {key} is \"{url}\", and an organisation's app catalog takes only https there. Write its https:// address.",
    name: "The developer's name is blank, which an organisation's app catalog refuses. Give the name of your company or team.",
  }),
  "app-entry-refused": warning({
    default:
      'An earlier {kind} is "{id}" too, and an organisation\'s app catalog refuses that. Rename or remove one of the two.',
    tab: 'Teams names the tab "{id}" itself, and an organisation\'s app catalog refuses a "name" for it. Remove the name, or give the tab another "entityId".',
    activity:
      'The activity type "systemDefault" is reserved, and an organisation\'s app catalog refuses an app that declares it. Remove the entry: any app can send that type.',
    icon: 'This icon has both "iconUrl" and "officeUIFabricIconName", which an organisation\'s app catalog refuses. Keep one.',
  }),
  "wrong-schema-url": warning({
    default:
      '"$schema" names version {named} and the file has version {version}, so whatever follows "$schema" holds it against the wrong rules. Write "{wanted}".',
    missing:
      'This file has no "$schema", which an organisation\'s app catalog requires. Add "$schema": "{wanted}".',
    language:
      '"$schema" names version {named} and the app manifest has version {version}, which an organisation\'s app catalog refuses. Write "{wanted}".',
    other:
      '"$schema" is not the address of Microsoft\'s schema for language files, which an organisation\'s app catalog requires. Write "{wanted}".',
  }),
  "nothing-for-copilot": warning({
    default:
      "This manifest has no declarative agent, API-based message extension, skill or connector, and a bot or a custom engine agent is not checked. If the package has an agent manifest, name it under copilotAgents.declarativeAgents, or Copilot will not read it.",
  }),
  "no-room-for-suffix": warning({
    default:
      'name.short has {length} of its {limit} characters without ${{APP_NAME_SUFFIX}}, so the platform rejects it where that is "dev", as the Agents Toolkit sets it. Shorten the name, or remove the suffix.',
  }),
  "duplicate-app-id": error({
    default:
      'Two packages have the app id "{id}", so uploading one would replace the other. Give each its own id in @app, or its own file with @app(#{ manifest: "…" }).',
  }),
  "app-value-ignored": warning({
    default:
      "The project's own manifest gives {key} another value, which is the one that holds. Remove one of the two.",
  }),
  "app-value-replaced": warning({
    default: 'The package\'s manifest does not keep "{key}" as it is written here. Remove it.',
    agent:
      'An app has one agent, and that is the one of the source, so "{file}" is left out of the package. Remove this entry, or make it the only one, with "file": "{ours}".',
  }),
  "worker-app-member-missing": warning({
    default:
      'This agent is also packed as a worker of "{agent}", whose app has no "{key}", so what relies on that would fail there. Add it to the manifest of that app.',
  }),
  "file-not-packed": warning(
    {
      default:
        '"{key}" takes the path of a file in the package, and "{reference}" is an address, so nothing is packed for it. Save the file in appPackage/, and give its path.',
      placeholder:
        '"{reference}" is not known until its placeholder is filled, so no file is packed for it. Write the path out, or set the env option.',
      reference:
        'This description refers to "{reference}", which is not packed, and Copilot follows no such reference. Put what it names under components in the same file.',
      link: '"{path}" is a link, which the Agents Toolkit leaves out of a skill. Put a copy in its place.',
      hidden:
        '"{path}" is left out of the package, because the platform takes no name in a skill that starts with a dot. Rename it, or move it out of the folder.',
    },
    {
      placeholder:
        '"{reference}" is not known until its placeholder is filled, so this file was not checked. Write the path out, or give --env.',
    },
  ),
  "invalid-icon": error({
    default:
      '"{path}" is {width} by {height} pixels, and the {kind} icon must be {side} by {side}. Resize it.',
    format:
      '"{path}" is not a whole PNG file, which the {kind} icon must be. Export it again, as a PNG of {side} by {side} pixels.',
  }),
  "outline-icon-refused": warning({
    default:
      '"{path}" has pixels of {color}, and package validation may refuse an outline icon with any that are neither white nor transparent. Export it as a white symbol on a transparent background.',
    opaque:
      '"{path}" has no transparent pixel, and package validation refuses such an outline icon. Export it as a white symbol on a transparent background.',
    damaged:
      '"{path}" cannot be decoded as a PNG, and package validation reads the pixels of an outline icon. Export it again.',
  }),
  "invalid-valid-domain": error({
    default:
      '"{domain}" is not a host name. Write it without a scheme or a path; "*" may stand for whole labels at its start.',
  }),
  "invalid-package-path": error(
    {
      default: 'Two files would be "{path}" in the package. Rename one of them.',
      name: '"{path}" cannot be a path in a package, because it {reason}. Rename it.',
      root: "The zip has no manifest.json at its top, where the platform looks for it. Zip the files of the package, and not their folder.",
    },
    {
      name: '"{path}" cannot be a path in a package, because it {reason}. Rename it or, if the zip tool wrote it so, use another tool.',
    },
  ),

  "invalid-localization-key": error({
    default:
      '{label} has "[[" or "]]" in it, which the platform takes only around a key that is the whole text, such as [[agent_name]]. Remove the brackets, or make the whole text a key of letters, digits and "_".',
  }),
  "partial-localization-key": warning({
    default:
      '{label} has "{token}" within other text, and a key is replaced only where it is the whole text. Put all of the text under the key.',
  }),
  "undefined-localization-key": error(
    {
      default:
        'The default language ({tag}) has no "{key}" under localizationKeys, so users would see the key itself. Add it.{suggestion}',
      "no-default":
        'The default language ({tag}) has no file to define "{key}" in. Add one with @translations("{tag}", "…"), or as defaultLanguageFile in manifest.json.',
      "no-file":
        'No language file defines "{key}", so users would see the key itself. Write the text in its place, or add the file with @translations.',
      language:
        'This file has no "{key}" under localizationKeys, so users of {tag} would see the key itself. Add it.',
    },
    {
      "no-default":
        'The default language ({tag}) has no file to define "{key}" in. Name one as localizationInfo.defaultLanguageFile in manifest.json.',
      "no-file":
        'No language file defines "{key}", so users would see the key itself. Write the text in its place, or name a file as localizationInfo.defaultLanguageFile in manifest.json.',
    },
  ),
  "not-localizable": error({
    default: '"{text}" is a localization key, and the platform translates none here. Write the text itself.',
    brackets:
      '{label} starts with "[[" or ends with "]]", which the platform takes for a localization key and rejects. Reword that end.',
    translation:
      "{label} cannot be translated: the platform keeps one text for all languages. Remove this entry.",
  }),
  "missing-translation": warning({
    default:
      "{label}, {text}, has no translation into {tags}. The default language is shown there until you add one.",
  }),
  "unused-translation": warning({
    default:
      "No text of the package is {text}, so this translation is not used. Update it or remove it.{suggestion}",
    key: 'Nothing uses the key "{key}". Remove it.',
    member:
      "The app manifest has no {key}, so this translates nothing. Remove it, or correct the path: the first entry of a list is [0].",
    overridden:
      "The text has another translation into {tag}, which is the one that users see. Remove one of the two.",
    keyed:
      'The text is the key "{key}", which the language files translate, so this translation is not used. Move it under localizationKeys in the file for {tag}.',
    "no-agent":
      "{label} is translated only in the package of an agent that has the action, and no agent has. Give an agent the action with @useAction, or write the default text alone.",
  }),
  "translation-into-default-language": warning({
    default:
      'This translates into {tag}, which is the default language, so one of the two texts would reach no user. Name the language that the source is written in with @defaultLanguage("…") and in any defaultLanguageTag of your manifest, or remove the translation.',
  }),
  "translation-too-long": error({
    default:
      "{label} has {length} characters in {tag}, and the platform takes {limit} at most. Shorten the translation.",
  }),
  "invalid-language-tag": error({
    default:
      '"{tag}" is not a language tag. Write one of at most three parts with hyphens between them, such as fr or pt-BR.',
  }),
  "duplicate-language": error({
    default: 'The language "{tag}" is already listed. Keep one file for it.',
  }),

  "multiple-message-extensions": error({
    default: "A package holds one message extension, and this one already has another. Merge their commands.",
  }),
  "extension-missing-command": error(
    {
      default: "This message extension has no commands. Put @searchCommand on an operation.",
    },
    {
      default: 'This message extension has no commands. Add one to "commands".',
    },
  ),
  "extension-unsupported-operation": error({
    default: '"{name}" is a {method}, and a search command is a GET or a POST.',
    media: 'The body of "{name}" is not application/json, the only kind that Teams sends.',
    shape: '"{name}" is a list or a union, which a search command cannot send. Make it a plain value.',
    auth: '"{name}" signs in differently from "{other}", and a message extension has one way for all its commands. Give both the same @useAuth.',
    action:
      '"{name}" is an action command, and an API-based message extension has search commands only. Use the type "query".',
  }),
  "extension-required-parameters": error(
    {
      default:
        '"{name}" is a second required parameter of "{command}", and a search command may have one. Make it optional, or give it a default.',
      hidden:
        '"{name}" is required, and the user of "{command}" cannot fill it in. Give it a default, or make it a query parameter that the command lists.',
      none: '"{command}" has no parameter for the user to fill in, and a search command needs one. Add a query parameter.',
      unlisted:
        '"{command}" lists no parameter, and a search command needs one. List one of the operation\'s in "parameters".',
    },
    {
      none: '"{command}" has no parameter for the user to fill in, and a search command needs one. Add a query parameter to the operation, and list it in the command\'s "parameters".',
    },
  ),
  "extension-refused": warning({
    default:
      'An organisation\'s app catalog refuses "{key}" in an API-based message extension, since it is for one with a bot. Remove it.',
    bot: 'An organisation\'s app catalog refuses "{key}" in a message extension with a bot. Remove it, or set "composeExtensionType" to "apiBased".',
    "bot-id":
      'This message extension has no "botId", and an organisation\'s app catalog requires one unless "composeExtensionType" is "apiBased". Add the id of its bot.',
    auth: '"{key}" goes with the authType "{owner}", and an organisation\'s app catalog refuses it beside "{type}". Remove it, or change the authType.',
    "sign-on":
      'An organisation\'s app catalog takes the authType "microsoftEntra" only with "microsoftEntraConfiguration": { "supportsSingleSignOn": true }. Write that.',
    "no-resource":
      "Single sign-on needs a webApplicationInfo.resource on the host of the API, and an organisation's app catalog refuses the app without. Add one, of the form api://HOST/CLIENT_ID.",
    resource:
      'The resource "{resource}" is not on "{host}", the host of the API, and an organisation\'s app catalog refuses that for single sign-on. Give the Entra app an Application ID URI that starts with api://{host}/, and write it here.',
    media:
      'The {side} of "{name}" can be {mediaType}, and an organisation\'s app catalog takes only application/json in a message extension. Offer that alone.',
    parameters:
      '"{command}" has no "parameters", and an organisation\'s app catalog refuses such a command. List one of the operation\'s.',
  }),
  "extension-command-mismatch": error({
    default: '"{command}" has no parameter "{name}" that a user can fill in.{suggestion}',
  }),
  "extension-missing-template": error({
    default:
      'The response of "{name}" does not say what a result looks like. Give @searchCommand its {missing}, or return a model that has a title.',
  }),

  "toolkit-compile-step": warning({
    default:
      'The Agents Toolkit\'s typeSpec/compile step would overwrite this package and expose every operation of its APIs. Run "npx typespec-copilot switch". Or give package.json the script "compile": "tsp compile {entry} --config ./tspconfig.yaml", remove the step\'s name from comments, and replace the step with: - { uses: cli/runNpmCommand, with: { args: run compile } }',
  }),
  "toolkit-missing-file": warning(
    {
      default:
        'With the output in appPackage/.generated, the Agents Toolkit packs {paths} from appPackage/, which lacks our version. Set emitter-output-dir to "{folder}", point the app\'s manifestPath and each apiSpecPath in m365agents.yml there, and delete appPackage/.generated.',
      own: 'The output folder holds your own {paths}, which a compile leaves as it is, and so the Agents Toolkit would zip that without what the source adds. Set emitter-output-dir to "{folder}", and point the app\'s manifestPath and each apiSpecPath in m365agents.yml there.',
      stale:
        "The Agents Toolkit zips appPackage/.generated/manifest.json whatever its steps name, and so would upload an earlier package in place of this one. Delete appPackage/.generated.",
      member:
        'The Agents Toolkit\'s zip step leaves "{reference}" out of the package. Remove teamsApp/zipAppPackage from m365agents.yml, and give the later steps {zip} as appPackagePath.',
      worker:
        "The Agents Toolkit's zip step leaves this worker's files out of the package. Remove teamsApp/zipAppPackage from m365agents.yml and give the later steps {zip} as appPackagePath, or name the worker by its title id.",
      placeholder:
        "The Agents Toolkit's zip step fills nothing in a connector's list of tools, so {variable} would be uploaded as a placeholder. Write the value out, or set the env option.",
      skill:
        "The Agents Toolkit's zip step leaves the agent's skill \"{folder}\" out of the package, unless it is told otherwise. Add TEAMSFX_AGENT_SKILLS=true to {files}.",
    },
    {
      member:
        'The Agents Toolkit\'s zip step leaves "{reference}" out of the package. Make the zip in another way, and give the later steps of m365agents.yml its path.',
      worker:
        "The Agents Toolkit's zip step leaves this worker's files out of the package. Make the zip in another way, or name the worker by its title id.",
    },
  ),
  "toolkit-missing-registration": warning(
    {
      default:
        "No step of {file} writes {variable} and {unset}, so the Agents Toolkit cannot build the zip.{remark}{version} {where}, add: {step}",
      either:
        "No step of {file} writes {variable} and {unset}, so the Agents Toolkit cannot build the zip.{version} If the server registers its clients itself, add before the zip step: {step} If not, add this one, with your sign-in's two addresses, and its scopes as scope: {other}",
      refused:
        "The step of {file} that writes {variable} cannot work: {fault}.{remark}{version} Replace it with: {step}",
    },
    {
      default:
        "No step of {file} writes {variable} and {unset}, so the Agents Toolkit cannot build the zip.{remark}{version} Before the zip step, add: {step}",
    },
  ),
  "toolkit-env-differs": warning({
    order:
      "{name} is taken from {file} here, and the Agents Toolkit takes the other value that it has in the file without .user. Keep it in one of the two.",
    lines:
      "The value of {name} in {file} runs over several lines, and the Agents Toolkit reads each line by itself. Write it on one line, in double quotes, with \\n for a line break.",
    encoding:
      "The Agents Toolkit reads {file} as UTF-8, and so finds no {name} in it. Save the file as UTF-8.",
    suffix:
      "{name} is empty here, and the Agents Toolkit sets it to the environment's name. Give it a value in {file}, or an empty one.",
    folder:
      "{name} is taken from {file} here, and the Agents Toolkit looks only in the folder that environmentFolderPath names. Move the file there.",
  }),
};
