/** A text in the terms of what the author writes. */
export function worded(inTypeSpec: string, inJson: string): string {
  return document.body.dataset.wording === "json" ? inJson : inTypeSpec;
}
