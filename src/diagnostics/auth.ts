import { error, warning } from "./define.js";

export const authDiagnostics = {
  "multiple-auth-schemes": error({
    default:
      "This offers several ways to sign in ({schemes}), and a function has one. Choose it on the operation, or on the agent's reference to it: @useAuth({first}).",
    together:
      "This needs several schemes at once ({schemes}), and Copilot sends one. Have the API accept one alone, and choose it on the operation or on the agent's reference to it: @useAuth({first}).",
  }),
  "unsupported-oauth-flow": error({
    default:
      '"{name}" has the {flows} flow, and Copilot signs in with the authorization code flow only. Use OAuth2FlowType.authorizationCode.',
  }),
  "unsupported-auth-scheme": error({
    default:
      '"{name}" is {kind} authentication, which Copilot cannot send. Use BearerAuth, ApiKeyAuth or OAuth2Auth.',
    cookie:
      '"{name}" puts its key in a cookie, which Copilot cannot send. Use ApiKeyLocation.header or ApiKeyLocation.query.',
  }),
  "invalid-oauth-url": warning({
    default:
      'The {key} "{url}" is not an absolute https URL, so nobody could sign in there. Write its full https:// address.',
    "stand-in":
      'The {key} still has "{standIn}" in it, which nothing fills, so nobody could sign in there. Write the value, or a ${{NAME}} placeholder.',
  }),
  "shared-auth-registration": warning({
    default:
      'The registration "{id}" is used for {other} and for {server}, and a registration holds for one server. Give this API a scheme of its own, with its own @authReferenceId.',
  }),
  "addin-auth-ignored": warning({
    default:
      'An Office add-in runs on the user\'s device and signs in by itself, so "{name}" protects nothing here. Remove it, or put @useAuth(NoAuth) on the add-in.',
  }),
  "missing-auth-reference": error({
    default:
      'The reference id "{id}" names no registration, so every call would fail. Give the registration\'s id, or a ${{NAME}} placeholder for it.',
  }),
};
