import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listOwnFiles, PACKAGE_ROOT } from "../project/installation.js";
import { createPackageFiles, GITIGNORE } from "../project/package-file.js";
import { writeProject, type WriteOptions } from "../project/write-project.js";
import type { Template } from "./templates.js";
import { WORKFLOW, WORKFLOW_FILE } from "./workflow.js";

/** A GUID of this form in a sample is an identity, which no two projects may share. */
const SAMPLE_ID = /00000000-0000-4000-8000-\d{12}/g;

/** For the Toolkit's steps. To give `build` an option they would need a bare `--`, which PowerShell drops. */
const STEP_SCRIPTS = { "build:with": "tsp compile . --option" };

export function initProject(target: string, template: Template, options?: WriteOptions): void {
  const folder = `samples/${template.name}`;
  const ids = new Map<string, string>();
  const renew = (sampleId: string): string => {
    const id = ids.get(sampleId) ?? randomUUID();
    ids.set(sampleId, id);
    return id;
  };
  const copies = listOwnFiles(folder).map((path) => {
    // Latin-1 gives every byte back as it was, so this is safe for an image too.
    const bytes = readFileSync(join(PACKAGE_ROOT, folder, path), "latin1").replace(SAMPLE_ID, renew);
    return { path, content: Buffer.from(bytes, "latin1") };
  });
  const own = [
    ...createPackageFiles(target, { ...template, scripts: { ...STEP_SCRIPTS, ...template.scripts } }),
    GITIGNORE,
    { path: WORKFLOW_FILE, content: WORKFLOW },
  ];
  writeProject(target, [...copies, ...own], options);
}
