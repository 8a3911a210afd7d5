import { expect, test } from "vitest";
import { CARRIED, CARRYING } from "../../app/support.js";
import { AGENT, compileSource } from "../../support/compile.js";
import { packageFiles } from "../../support/json-package.js";
import { compileImported, importFiles } from "./round-trip.js";

test.each(["appPackage.zip", "."])(
  "an import of %s carries the files that the manifest names",
  async (entry) => {
    const files = { "manifest.json": CARRYING, ...CARRIED };
    const source = await compileSource(`${AGENT} @app(#{ manifest: "manifest.json" }) namespace Desk {}`, {
      files,
    });
    const result = await compileImported(await importFiles(source.files, entry));
    const { "appPackage.zip": zip, ...expected } = source.files;
    expect(result.files).toMatchObject(expected);
  },
);

test.each(["Manifest.json", "declarativeAgent.json", "aux.png", "icons/a?.png"])(
  "a package with an icon named %s imports, and compiles",
  async (color) => {
    const { "color.png": bytes, ...files } = packageFiles({ "manifest.json": { icons: { color } } });
    const result = await compileImported(await importFiles({ ...files, [color]: bytes }, "."));
    expect(result.files[result.json("manifest.json").icons.color]).toEqual(bytes);
    expect(result.notes).toContain(color);
  },
);
