export interface OutputFile {
  /** From the output folder, with forward slashes. */
  path: string;
  content: string | Uint8Array;
}

export function jsonFile(path: string, document: object): OutputFile {
  return { path, content: `${JSON.stringify(document, undefined, 2)}\n` };
}

export function inFolder(folder: string, files: readonly OutputFile[]): OutputFile[] {
  return files.map(({ path, content }) => ({ path: folder + path, content }));
}

export function unlessNone<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
