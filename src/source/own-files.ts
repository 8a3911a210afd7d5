/** A file of this package. The build's shared chunks lie as deep as this module, so the path holds for them too. */
export function ownFile(path: string): URL {
  return new URL(`../../../${path}`, import.meta.url);
}
