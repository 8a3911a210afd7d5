/** Only these become links. Any other address is shown as text. */
export function isSafeLink(url: string): boolean {
  return /^(https?:\/\/|mailto:)\S/i.test(url);
}

export function hostOf(url: string): string | undefined {
  return (URL.canParse(url) && new URL(url).hostname) || undefined;
}
