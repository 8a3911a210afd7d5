import { error } from "./define.js";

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
  "missing-auth-reference": error({
    default:
      'The reference id "{id}" names no registration, so every call would fail. Give the registration\'s id, or a ${{NAME}} placeholder for it.',
  }),
};
