// Usage: check-installs.js OUTPUT
// Uses the package as a new user would, outside the checkout, and copies each zip that it builds to OUTPUT.
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TEMPLATES } from "../dist/src/tools/init/templates.js";
import { ROOT } from "./run.js";
import {
  capture,
  createScratch,
  install,
  installNode22,
  MICROSOFT_NAME,
  pack,
  PEERS,
  tspOf,
  writeFiles,
} from "./scratch.js";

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
const templates = TEMPLATES.filter(({ library }) => !library).map(({ name }) => name);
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

/** What a colleague gets: the committed files in another place, and an install. */
function cloneOf(project, installer, env) {
  const git = (...args) =>
    capture("git", ["-c", "user.name=CI", "-c", "user.email=ci@example.com", ...args], { cwd: project });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Start");
  const clone = `${project} clone`;
  git("clone", "--quiet", ".", clone);
  rmSync(project, { recursive: true });
  capture("npm", [installer, "--prefer-offline", "--no-audit", "--no-fund"], { cwd: clone, env });
  return clone;
}

// Every template of an app, from `init` through a clone's own install to the zip.
const cli = install(join(scratch, "cli"), { ...PEERS, "typespec-copilot": tarball });
const runCli = (...args) => capture("npm", ["exec", "--no", "--", "typespec-copilot", ...args], { cwd: cli });
for (const template of templates) {
  const project = join(scratch, `init-${template}`);
  runCli("init", project, "--template", template);
  const clone = cloneOf(project, "install");
  compile(`init-${template}`, clone, clone);
}

// A library has no zip. Its pack must install without its vendor/, and bring no package of our name.
runCli("init", join(scratch, "library"), "--template", "api-library");
const library = cloneOf(join(scratch, "library"), "install");
capture("npm", ["run", "prepublishOnly"], { cwd: library });
capture("npm", ["pack", "--pack-destination", scratch], { cwd: library });
rmSync(library, { recursive: true });
const importer = install(join(scratch, "importer"), {
  library: `file:${join(scratch, "library-1.0.0.tgz")}`,
});
if (readdirSync(join(importer, "node_modules")).includes("typespec-copilot"))
  throw new Error("The library's pack installs a typespec-copilot.");

// `tsp init`, from the installed copy.
const scaffolded = join(scratch, "tsp-init");
const scaffolding = join(cli, "node_modules/typespec-copilot/scaffolding.json");
mkdirSync(scaffolded);
capture(process.execPath, [tspOf(cli), "init", scaffolding, "--template", "oauth", "-y"], {
  cwd: scaffolded,
});
capture("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: scaffolded });
const scaffoldedClone = cloneOf(scaffolded, "ci");
compile("tsp-init", scaffoldedClone, scaffoldedClone);

// On Node 22, npm picks releases that it passes over on Node 20.
runCli("init", join(scratch, "node-22"), "--template", "api");
const newer = cloneOf(join(scratch, "node-22"), "install", installNode22(scratch).env);
const compilers = capture("npm", ["ls", "--all", "--parseable", "@typespec/compiler"], { cwd: newer }).trim();
if (compilers.includes("\n")) throw new Error(`More than one compiler is installed:\n${compilers}`);
compile("node-22", newer, newer);

// A project that has Microsoft's library installed, from `switch` through a clone's install to the zip.
const switched = install(join(scratch, "switched"), { ...PEERS, [MICROSOFT_NAME]: "1.0.0" });
cpSync(join(ROOT, "test/cases/compat/op-is-selects/main.tsp"), join(switched, "main.tsp"));
writeFiles(switched, {
  "tspconfig.yaml": `emit: ["${MICROSOFT_NAME}"]\n`,
  ".gitignore": "node_modules\ntsp-output\n*.tgz\n",
});
runCli("switch", switched);
const switchedClone = cloneOf(switched, "ci");
compile("switched", switchedClone, switchedClone);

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
