export interface OutputFile {
  /** From the output folder, with forward slashes. */
  path: string;
  content: string | Uint8Array;
  /** The Agents Toolkit parses it before it fills it, which undoes JSON's escapes. */
  isParsedFirst?: boolean;
}

export function jsonFile(path: string, document: object): OutputFile {
  return { path, content: `${JSON.stringify(document, undefined, 2)}\n` };
}

export function inFolder(folder: string, files: readonly OutputFile[]): OutputFile[] {
  return files.map((file) => ({ ...file, path: folder + file.path }));
}
