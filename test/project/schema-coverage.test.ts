// Every property of Microsoft's agent and plugin schemas is written by some scenario.
import { join } from "node:path";
import { expect, test } from "vitest";
import { versionsOf } from "../../src/platform/versions.js";
import { readFolder } from "../support/compile.js";
import { loadSchema } from "../support/schemas.js";
import { ROOT } from "../support/workspace.js";

/** A path covers what lies under it. */
const EXCEPTIONS = {
  agent: {
    "capabilities[EmbeddedKnowledge].embedded_resource_snapshot_id":
      "Copilot's own builder writes it, and the v1.8 documentation has dropped it.",
  },
  plugin: {
    "capabilities.localization": "Deprecated in v2.1 and gone since; language files took its place.",
    "runtimes[].auth.Type": "A miscased twin of `type`.",
    "runtimes[].spec.api_description":
      "The description is always a file, which the Agents Toolkit's register steps need.",
    "runtimes[].spec.mcp_tool_description.file":
      "Tools are written inline: one of Microsoft's two copies of the schema rejects the file.",
    "functions[].capabilities.response_semantics.static_template.file":
      "Cards are written inline, which every version takes.",
    "functions[].parameters.properties.*.items.description":
      "TypeSpec has no place for a text on an array's items; the parameter has one.",
    "functions[].parameters.properties.*.items.default":
      "Nor for a default of the items; the parameter has one.",
  },
};

/** The dotted path of each property. A capability is told by its name. */
function schemaPaths(root) {
  const paths = new Set();
  const visit = (node, path, open) => {
    if (open.filter((each) => each === node).length > 1) return;
    const next = (child, childPath) => visit(child, childPath, [...open, node]);
    if (typeof node.$ref === "string")
      next(
        node.$ref
          .split("/")
          .slice(1)
          .reduce((part, key) => part[key], root),
        path,
      );
    for (const branch of [node.anyOf, node.oneOf, node.allOf, node.then, node.else].flat())
      if (branch) next(branch, path);
    if (node.items) next(node.items, `${path}[]`);
    for (const [pattern, child] of Object.entries(node.patternProperties ?? {}))
      if (pattern !== "^x-") next(child, `${path}.*`);
    const tag = path === "capabilities[]" && node.properties?.name?.const;
    for (const [name, child] of Object.entries(node.properties ?? {})) {
      const childPath = [tag ? `capabilities[${tag}]` : path, name].filter(Boolean).join(".");
      paths.add(childPath);
      next(child, childPath);
    }
  };
  visit(root, "", []);
  return paths;
}

function documentPaths(value, path = "") {
  if (Array.isArray(value))
    return value.flatMap((item) =>
      [`${path}[]`, `${path}[${item.name}]`].flatMap((each) => documentPaths(item, each)),
    );
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const memberPath = [path, path.endsWith("parameters.properties") ? "*" : key].filter(Boolean).join(".");
    return [memberPath, ...documentPaths(member, memberPath)];
  });
}

const recorded = Object.entries(readFolder(join(ROOT, "test/scenarios")))
  .filter(([path]) => /\/expected\/.*\.json$/.test(path))
  .map(([, bytes]) => JSON.parse(bytes));

test.each([
  ["agent", "declarative-agent"],
  ["plugin", "plugin"],
])("every property of every %s schema is written by a scenario, or is a listed exception", (kind, folder) => {
  const written = new Set(
    recorded
      .filter(({ $schema }) => $schema?.includes(`/${folder}/`))
      .flatMap((document) => documentPaths(document)),
  );
  const all = new Set(
    versionsOf(kind).flatMap((version) => [
      ...schemaPaths(loadSchema(`copilot/${folder}/${version}/schema.json`)),
    ]),
  );
  const unwritten = [...all].filter((path) => !written.has(path));
  const excepted = (path, exception) => path === exception || path.startsWith(`${exception}.`);
  const exceptions = Object.keys(EXCEPTIONS[kind]);

  expect(all.size).toBeGreaterThan(60);
  expect(unwritten.filter((path) => !exceptions.some((exception) => excepted(path, exception)))).toEqual([]);
  expect(
    exceptions.filter((exception) => !unwritten.some((path) => excepted(path, exception))),
    "no longer needed",
  ).toEqual([]);
});
