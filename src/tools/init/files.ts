// What a template gives a project, whichever command starts it.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FileToWrite } from "../../output/writer.js";
import { listOwnFiles, PACKAGE_ROOT } from "../project/installation.js";
import { GITIGNORE } from "../project/package-file.js";
import type { Template } from "./templates.js";
import { WORKFLOW, WORKFLOW_FILE } from "./workflow.js";

/** A GUID that starts so in a sample is an identity, which no two projects may share. */
export const SAMPLE_ID = "00000000-0000-4000-8000-";

/** What `tsp init`, which cannot make a GUID, writes for that. As an app's id, it stops a compile. */
export const UNSET_ID = "run-setup-first-";

/** All but package.json and the tarball, and still with the sample's ids. */
export function filesOf({ name, library }: Template): FileToWrite[] {
  const folder = `samples/${name}`;
  const copies = listOwnFiles(folder).map((path) => ({
    path,
    content: readFileSync(join(PACKAGE_ROOT, folder, path)),
  }));
  // The workflow reviews an app package.
  return [...copies, GITIGNORE, ...(library ? [] : [{ path: WORKFLOW_FILE, content: WORKFLOW }])];
}

/** Gives each id that starts with `prefix` a new GUID, which is the same in all files. */
export function renewIds(files: readonly FileToWrite[], prefix: string): FileToWrite[] {
  const ids = new Map<string, string>();
  const renew = (old: string): string => {
    const id = ids.get(old) ?? randomUUID();
    ids.set(old, id);
    return id;
  };
  return files.map(({ path, content }) => {
    // Latin-1 gives every byte back as it was, so this is safe for an image too.
    const bytes = Buffer.from(content).toString("latin1");
    return {
      path,
      content: Buffer.from(bytes.replace(new RegExp(`${prefix}\\d{12}`, "g"), renew), "latin1"),
    };
  });
}
