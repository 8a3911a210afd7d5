// How an approver is told of a server.

export const SIGN_INS: ReadonlyMap<string, string> = new Map([
  ["None", "No sign-in"],
  ["ApiKeyPluginVault", "API key"],
  ["OAuthPluginVault", "OAuth, as the user"],
  ["DynamicClientRegistration", "OAuth, as the user"],
  ["AzureKeyVault", "A secret from Azure Key Vault"],
  ["ConnectionVault", "A Power Platform connection"],
]);

/** An address whose host is still a `${{NAME}}` is shown as it was written. */
export function hostOf(url: string): string {
  const [authority = ""] = url.replace(/^https:\/\//i, "").split("/");
  if (authority.includes("{") || !URL.canParse(url)) return url;
  const { protocol, host } = new URL(url);
  return protocol === "https:" ? host : `${protocol}//${host}`;
}
