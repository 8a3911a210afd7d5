import { error, warning } from "./define.js";

export const projectDiagnostics = {
  "invalid-option": error({
    default: 'The option "{option}" is {value}. It must be {expected}.',
  }),
  "unknown-option": warning({
    default: 'There is no option "{option}", so it has no effect.{suggestion}',
  }),
  "version-too-low": error({
    default:
      "This uses {feature}, which {kind} manifest {version} lacks. The first version that has it is {since}: {remedy}.",
  }),
  "missing-file": error({
    default: 'The {kind} "{path}" does not exist. It was looked for in: {folders}.{suggestion}',
    case: 'The {kind} "{path}" differs in letter case from "{actual}", so it would be found on some systems only. Spell the two alike.',
  }),
  "file-outside-project": error({
    default:
      'The {kind} "{path}" is outside the project, and a package takes the project\'s own files only. Copy it into the project.',
    link: '"{path}" is a link that leads outside the project, and a package takes the project\'s own files only. Copy the file into the project.',
  }),
  "invalid-file": error({ default: "{reason}" }),
  "unresolved-placeholder": error({
    default:
      "{name} has no value, so its placeholder would be uploaded as it is. Set it in {file} or in the environment.{suggestion}",
    nested:
      "The value of {name} holds the placeholder for {nested}, and values are filled only once. Write that value out.",
  }),
  "secret-in-package": error({
    default:
      "The value of {name} would enter the package, which every user of the agent can read. Keep a secret in an auth registration, and name that with @authReferenceId.",
  }),
  "misplaced-decorator": error({
    default: "@{name} has no effect here. Move it to {home}.",
    capability: '"{key}" has no effect here. Move it to @capabilities on {home}.',
    operation:
      'The capability "{name}" is in no agent, so nothing gets it. Move it into a namespace with @agent.',
  }),
  "duplicate-decorator": error({
    default: "There is already an @{name} here, and only one can count. Merge the two.",
    runtime: '"{name}" is both an MCP server and an Office add-in. Give each its own namespace.',
  }),
  "invalid-package-path": error({
    default: 'Two files would be "{path}" in the package. Rename one of them.',
    name: '"{path}" cannot be a path in a package, because it {reason}. Rename it.',
    output:
      "The output folder is appPackage/, where the next compile would take our files for your own. Use a folder such as appPackage/.generated.",
  }),
  "package-too-large": error({
    default:
      "The zip would have {size}, and the platform takes {limit} at most. Embed fewer or smaller files.",
  }),
  "output-not-written": error({
    default: 'The output could not be written to "{path}": {cause}. The earlier output is as it was.',
    foreign:
      '"{path}" exists and was not written by typespec-copilot, so nothing was written. Move it away, or choose another emitter-output-dir.',
  }),
  "output-set-aside": warning({
    default:
      'Another tool had written {names} in the output folder. What it wrote is now in "{folder}", which you can delete.',
  }),
  "toolkit-compile-step": warning({
    default:
      'The Agents Toolkit\'s typeSpec/compile step would overwrite this package and expose every operation of its APIs. Replace it with "uses: cli/runNpmCommand" and "args: exec -- tsp compile {entry} --config ./tspconfig.yaml", and remove its name from comments too.',
  }),
  "toolkit-missing-file": warning({
    default:
      'With the output in appPackage/.generated, the Agents Toolkit packs {paths} from appPackage/, which lacks our version. Set emitter-output-dir to "{folder}", point each manifestPath in m365agents.yml at the manifest.json there, and delete appPackage/.generated.',
    worker:
      "The Agents Toolkit's zip step leaves this worker's files out of the package. Remove teamsApp/zipAppPackage from m365agents.yml and give the later steps {zip} as appPackagePath, or name the worker by its title id.",
  }),
  "toolkit-missing-registration": warning({
    default:
      'No step of m365agents.yml writes {variable} and no env file sets it, so the Agents Toolkit cannot build the zip. After the compile step add "uses: {step}" with "name: {scheme}", {address} and, under writeToEnvironmentFile, "{output}: {variable}".',
  }),
};
