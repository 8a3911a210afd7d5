import { expect, test } from "vitest";
import { CARRIED, CARRYING } from "../../app/support.js";
import { AGENT, compileSource } from "../../support/compile.js";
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
