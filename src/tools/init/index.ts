import { createPackageFiles } from "../project/package-file.js";
import { writeProject, type WriteOptions } from "../project/write-project.js";
import { filesOf, renewIds, SAMPLE_ID } from "./files.js";
import { packageOf, type Template } from "./templates.js";

export function initProject(target: string, template: Template, options?: WriteOptions): void {
  const files = renewIds(filesOf(template), SAMPLE_ID);
  writeProject(target, [...files, ...createPackageFiles(target, packageOf(template))], options);
}
