import { expect, test } from "vitest";
import { Draft } from "../../../dist/src/tools/switch/draft.js";
import { switchDependencies } from "../../../dist/src/tools/switch/package-edits.js";
import { createProject } from "../../support/compile.js";
import { MICROSOFT, packageJson } from "../../toolkit/support.js";

const PEERS = ["compiler", "http", "openapi", "openapi3"];
const EMITTER = "@typespec/asset-emitter";

function versionsAfter(node, written, locked) {
  const packages = Object.fromEntries(
    PEERS.map((name) => [`node_modules/@typespec/${name}`, { version: locked }]),
  );
  const draft = new Draft(createProject({ "package.json": written, "package-lock.json": { packages } }));
  switchDependencies(draft, node);
  const {
    [MICROSOFT]: library,
    [EMITTER]: held,
    ...others
  } = JSON.parse(draft.textOf("package.json")).devDependencies;
  expect(held).toBe(others["@typespec/openapi3"] === "~1.11.0" ? "0.79.1" : undefined);
  return Object.values(others);
}

function switchedPackage(files, node = "v20.12.0") {
  const root = createProject(files);
  const draft = new Draft(root);
  switchDependencies(draft, node);
  return JSON.parse(draft.textOf("package.json"));
}

test.each([
  ["1.0.0-rc.1", undefined, "v22.0.0", "~1.11.0"],
  ["^1.0.0-rc.1", "1.0.0-rc.1", "v22.0.0", "~1.11.0"],
  ["^0.67.0", undefined, "v22.0.0", "~1.11.0"],
  ["1.5.0", undefined, "v20.12.0", "1.5.0"],
  ["^1.5.0", "1.5.0", "v20.12.0", "^1.5.0"],
  ["^1.5.0", undefined, "v20.12.0", "~1.11.0"],
  ["latest", undefined, "v20.12.0", "~1.11.0"],
  ["1.14.0", "1.14.0", "v20.12.0", "~1.11.0"],
  ["^1.5.0", undefined, "v22.0.0", "^1.5.0"],
  ["catalog:", undefined, "v20.12.0", "catalog:"],
])("TypeSpec %s, locked at %s, is on Node %s then %s", (written, locked, node, after) => {
  expect(versionsAfter(node, packageJson(written), locked)).toEqual(PEERS.map(() => after));
});

test("of 1.0.0, only the HTTP library is too old", () => {
  expect(versionsAfter("v20.12.0", packageJson("1.0.0"), "1.0.0")).toEqual([
    "1.0.0",
    "1.0.1",
    "1.0.0",
    "1.0.0",
  ]);
});

test("a missing package follows the compiler, and the others move with it", () => {
  const project = (compiler) => ({
    devDependencies: {
      [MICROSOFT]: "1.0.0",
      "@typespec/compiler": compiler,
      "@typespec/rest": "0.69.0",
      left: "1",
    },
  });
  expect(versionsAfter("v20.12.0", project("1.5.0"))).toEqual([
    "1.5.0",
    "0.69.0",
    "1",
    "1.5.0",
    "1.5.0",
    "1.5.0",
  ]);
  expect(versionsAfter("v20.12.0", project("1.0.0-rc.1")).slice(0, 4)).toEqual([
    "~1.11.0",
    "~0.81.0",
    "1",
    "~1.11.0",
  ]);
});

test("package.json keeps its tabs and line ends", () => {
  const text = JSON.stringify(packageJson(), undefined, "\t").replaceAll("\n", "\r\n");
  const draft = new Draft(createProject({ "package.json": text }));
  switchDependencies(draft, "v22.0.0");
  expect(draft.textOf("package.json").replace(/file:vendor[^"]*/, "1.0.0")).toBe(text);
});

test.each([
  ["1.5.0", {}, "~0.75.0"],
  ["1.5.0", { "node_modules/@typespec/versioning": { version: "0.74.0" } }, "0.74.0"],
  ["1.0.0-rc.1", {}, "~0.81.0"],
])(
  "a library that came with Microsoft's stays if the source imports it (%#)",
  (compiler, packages, range) => {
    const { devDependencies } = switchedPackage({
      "package.json": packageJson(compiler),
      "package-lock.json": { packages },
      "src/api.tsp": 'import "@typespec/versioning";\n// import "@typespec/xml";',
    });
    expect(devDependencies["@typespec/versioning"]).toBe(range);
    expect(devDependencies).not.toHaveProperty("@typespec/xml");
  },
);

test("each place that names a package moves with it", () => {
  const { dependencies, devDependencies, overrides, resolutions } = switchedPackage({
    "package.json": packageJson("1.0.0-rc.1", {
      dependencies: { [MICROSOFT]: "1.0.0" },
      overrides: { "@typespec/compiler": "1.0.0-rc.1", "@typespec/http": "$@typespec/http" },
      resolutions: { "@typespec/openapi": "1.0.0-rc.1" },
    }),
  });
  expect(dependencies[MICROSOFT]).toMatch(/^file:vendor/);
  expect(devDependencies[MICROSOFT]).toBe(dependencies[MICROSOFT]);
  expect(overrides).toEqual({ "@typespec/compiler": "~1.11.0", "@typespec/http": "$@typespec/http" });
  expect(resolutions).toEqual({ "@typespec/openapi": "~1.11.0" });
});

test("a library that asks for Microsoft's gets ours", () => {
  const packages = { "node_modules/shared": { peerDependencies: { [MICROSOFT]: "^1.0.0" } } };
  const written = packageJson("1.5.0", { dependencies: { shared: "1" } });
  expect(switchedPackage({ "package.json": written, "package-lock.json": { packages } }).overrides).toEqual({
    [MICROSOFT]: `$${MICROSOFT}`,
  });
  expect(switchedPackage({ "package.json": written })).not.toHaveProperty("overrides");
});

test("with pnpm, the versions that are installed count as locked", () => {
  const installed = PEERS.map((name) => [
    `node_modules/@typespec/${name}/package.json`,
    { version: "1.5.0" },
  ]);
  const files = { "package.json": packageJson("^1.5.0"), ...Object.fromEntries(installed) };
  const compilerOf = (more) => switchedPackage({ ...files, ...more }).devDependencies["@typespec/compiler"];
  expect(compilerOf({ "pnpm-lock.yaml": "" })).toBe("^1.5.0");
  expect(compilerOf({})).toBe("~1.11.0");
});
