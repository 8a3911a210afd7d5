// Programs written against a release keep working, so each name that they can rely on is recorded.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getTypeName } from "@typespec/compiler";
import { Command } from "commander";
import { expect, test } from "vitest";
import { addDiffCommand } from "../dist/src/cli/diff.js";
import { addImportCommand } from "../dist/src/cli/import.js";
import { addInitCommand } from "../dist/src/cli/init.js";
import { addCheckCommand } from "../dist/src/cli/check.js";
import { addSyncCommand } from "../dist/src/cli/sync.js";
import { addPreviewCommand } from "../dist/src/cli/preview.js";
import { addSwitchCommand } from "../dist/src/cli/switch.js";
import { addVerifyCommand } from "../dist/src/cli/verify.js";
import { $lib, $linter } from "../dist/src/index.js";
import { PERMISSIONS_FORMATS, PLUGIN_TYPES } from "../dist/src/model/options.js";
import { VERSIONS } from "../dist/src/platform/versions.js";
import { compileSource, readFolder } from "./support/compile.js";
import { ROOT } from "./support/workspace.js";

const RECORD = join(ROOT, "test/public-surface.txt");
const short = (name) => name.replaceAll("TypeSpec.M365.Copilot.", "");

/** A union has a line for each variant, so that widening it only adds lines. */
function variantsOf(type) {
  if (type.name === "Array" && type.indexer.value.name === undefined && type.indexer.value.kind === "Union")
    return variantsOf(type.indexer.value).map((each) => `${each}[]`);
  const variants =
    type.kind === "Union" ? Array.from(type.variants.values(), (variant) => variant.type) : [type];
  return variants.map((variant) => short(getTypeName(variant)));
}

async function language() {
  const { program } = await compileSource("", { emit: [] });
  const [copilot] = program.resolveTypeReference("TypeSpec.M365.Copilot");
  const lines = [];
  const nameOf = (type) => short(getTypeName(type));
  for (const namespace of [...copilot.namespaces.values()].filter(({ name }) => name !== "Private")) {
    for (const { name, target, parameters } of namespace.decoratorDeclarations.values()) {
      for (const [index, parameter] of [target, ...parameters].entries()) {
        const { type, valueType } = parameter.type;
        const accepted = [
          ...(type ? variantsOf(type) : []),
          ...(valueType ? variantsOf(valueType).map((each) => `valueof ${each}`) : []),
        ];
        lines.push(
          ...accepted.map(
            (each) => `decorator ${namespace.name}.${name} ${index}${parameter.optional ? "?" : ""}: ${each}`,
          ),
        );
      }
    }
    for (const model of namespace.models.values()) {
      for (const { name, optional, type } of model.properties.values()) {
        lines.push(
          ...variantsOf(type).map((each) => `model ${nameOf(model)}.${name}${optional ? "?" : ""}: ${each}`),
        );
      }
    }
    for (const each of namespace.enums.values())
      lines.push(...[...each.members.keys()].map((name) => `enum ${nameOf(each)}.${name}`));
    for (const { name, node } of [...namespace.interfaces.values()].flatMap(({ operations }) => [
      ...operations.values(),
    ])) {
      lines.push(
        `capability ${name}`,
        ...node.templateParameters.map(({ id }, index) => `capability ${name} ${index}: ${id.sv}`),
      );
    }
  }
  return lines;
}

function commands() {
  const program = new Command();
  for (const add of [
    addCheckCommand,
    addDiffCommand,
    addSwitchCommand,
    addVerifyCommand,
    addInitCommand,
    addImportCommand,
    addSyncCommand,
    addPreviewCommand,
  ])
    add(program);
  return program.commands.flatMap((command) => [
    `command ${command.name()}`,
    ...command.options.flatMap(({ short, long }) =>
      [short, long].filter(Boolean).map((flag) => `command ${command.name()} ${flag}`),
    ),
  ]);
}

async function exported() {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.entries(exports).filter(([, targets]) => targets.default);
  const modules = await Promise.all(entries.map(([, targets]) => import(join(ROOT, targets.default))));
  return entries.flatMap(([path], index) =>
    Object.keys(modules[index]).map((name) => `export ${path} ${name}`),
  );
}

test("nothing has left the public surface, and what has joined it is recorded", async () => {
  const templates = new Set(Object.keys(readFolder(join(ROOT, "samples"))).map((path) => path.split("/")[0]));
  const current = [
    ...(await language()),
    ...Object.keys($lib.emitter.options.properties).map((name) => `option ${name}`),
    ...Object.entries(VERSIONS).flatMap(([kind, { all }]) =>
      all.map((version) => `option ${kind}-version ${version}`),
    ),
    ...PLUGIN_TYPES.map((type) => `option plugin-types ${type}`),
    ...PERMISSIONS_FORMATS.map((format) => `option permissions-format ${format}`),
    ...Object.keys($lib.diagnostics).map((code) => `diagnostic ${code}`),
    ...$linter.rules.map(({ name }) => `rule ${name}`),
    ...Object.keys($linter.ruleSets).map((name) => `rule set ${name}`),
    ...commands(),
    ...[...templates].map((name) => `template ${name}`),
    ...(await exported()),
  ].sort();

  // This comes first, so that recording again cannot hide a removal.
  const recorded = readFileSync(RECORD, "utf8").split("\n").filter(Boolean);
  expect(
    recorded.filter((line) => !current.includes(line)),
    "removed",
  ).toEqual([]);
  await expect(`${current.join("\n")}\n`).toMatchFileSnapshot(RECORD);
});
