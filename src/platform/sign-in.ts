/** OpenID Connect's scopes, which are about signing in and open no operation. */
export const SIGN_IN_SCOPES = ["openid", "profile", "email", "offline_access", "address", "phone"];
