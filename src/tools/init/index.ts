import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, posix, resolve } from "node:path";
import { PACKAGE_ROOT } from "../project/installation.js";
import { createPackageJson } from "../project/package-file.js";
import { writeProject, type WriteOptions } from "../project/write-project.js";
import type { Template } from "./templates.js";
import { WORKFLOW, WORKFLOW_FILE } from "./workflow.js";

/** A GUID of this form in a sample is an identity, which no two projects may share. */
const SAMPLE_ID = /00000000-0000-4000-8000-\d{12}/g;

/** What using a sample in place leaves in its folder. */
const BY_PRODUCT = /^(node_modules|tsp-output|appPackage\/build|package(-lock)?\.json)$|\.(user|DS_Store)$/;

/** It is no file of the samples, because npm leaves every .gitignore out of a package. */
const GITIGNORE = ["node_modules/", "tsp-output/", "appPackage/build/", "env/.env.*.user", ""].join("\n");

export function initProject(target: string, template: Template, options?: WriteOptions): void {
  const folder = join(PACKAGE_ROOT, "samples", template.name);
  const ids = new Map<string, string>();
  const renew = (sampleId: string): string => {
    const id = ids.get(sampleId) ?? randomUUID();
    ids.set(sampleId, id);
    return id;
  };
  const copies = listFiles(folder, ".").map((path) => {
    // Latin-1 gives every byte back as it was, so this is safe for an image too.
    const bytes = readFileSync(join(folder, path), "latin1").replace(SAMPLE_ID, renew);
    return { path, content: Buffer.from(bytes, "latin1") };
  });
  const own = [
    { path: "package.json", content: createPackageJson(basename(resolve(target)), template) },
    { path: ".gitignore", content: GITIGNORE },
    { path: WORKFLOW_FILE, content: WORKFLOW },
  ];
  writeProject(target, [...copies, ...own], options);
}

function listFiles(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (BY_PRODUCT.test(path)) return [];
    return entry.isDirectory() ? listFiles(root, path) : [path];
  });
}
