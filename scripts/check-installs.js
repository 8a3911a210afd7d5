// Usage: check-installs.js OUTPUT
// Uses the package as a new user would, outside the checkout, and copies each zip that it builds to OUTPUT.
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./run.js";
import { capture, createScratch, install, MICROSOFT_NAME, pack, PEERS, tspOf } from "./scratch.js";

/** The first releases in our peer range that fit together. */
const OLDEST = {
  "@typespec/compiler": "1.0.0",
  "@typespec/http": "1.0.1",
  "@typespec/openapi": "1.0.0",
  "@typespec/openapi3": "1.0.0",
};

const [output] = process.argv.slice(2);
const scratch = createScratch();
const tarball = `file:${pack(scratch)}`;
const templates = readdirSync(join(ROOT, "samples"));
mkdirSync(output, { recursive: true });

function compile(label, folder, project) {
  capture(process.execPath, [tspOf(folder), "compile", ".", "--warn-as-error"], { cwd: project });
  const built = join(project, "tsp-output");
  const zips = readdirSync(built, { recursive: true }).filter((path) => path.endsWith("appPackage.zip"));
  if (zips.length === 0) throw new Error(`${label}: no zip`);
  for (const [index, zip] of zips.entries())
    copyFileSync(join(built, zip), join(output, `${label}-${index}.zip`));
  console.log(`built ${label}`);
}

function compileSample(label, folder, template, name = "typespec-copilot") {
  const project = join(folder, `sample-${label}`);
  cpSync(join(ROOT, "samples", template), project, {
    recursive: true,
    filter: (path) => !path.includes("tsp-output"),
  });
  for (const file of readdirSync(project).filter((each) => /\.tsp$|^tspconfig/.test(each))) {
    const text = readFileSync(join(project, file), "utf8");
    writeFileSync(
      join(project, file),
      text.replace(
        /(^\s*(?:- )?|")typespec-copilot([\w/]*)"?/gm,
        (_, start, rest) => `${start.replace('"', "")}"${name}${rest}"`,
      ),
    );
  }
  compile(label, folder, project);
}

// Every template, from `init` through its own install to the zip.
const cli = install(join(scratch, "cli"), { ...PEERS, "typespec-copilot": tarball });
for (const template of templates) {
  const project = join(scratch, `init-${template}`);
  capture("npm", ["exec", "--no", "--", "typespec-copilot", "init", project, "--template", template], {
    cwd: cli,
  });
  capture("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: project });
  compile(`init-${template}`, project, project);
}

// A git install takes what is committed, and builds it.
const git = install(join(scratch, "git"), {
  ...PEERS,
  "typespec-copilot": `git+${pathToFileURL(ROOT)}`,
  [MICROSOFT_NAME]: tarball,
});
compileSample("git", git, "api");
compileSample("tarball-alias", git, "api", MICROSOFT_NAME);
compileSample(
  "git-alias",
  install(join(scratch, "git-alias"), { ...PEERS, [MICROSOFT_NAME]: `git+${pathToFileURL(ROOT)}` }),
  "api",
  MICROSOFT_NAME,
);

const oldest = install(join(scratch, "oldest"), { ...OLDEST, "typespec-copilot": tarball });
for (const template of templates) compileSample(`oldest-${template}`, oldest, template);
