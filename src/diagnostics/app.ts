import { error, warning } from "./define.js";

export const appDiagnostics = {
  "invalid-app-manifest": error({
    default: "The platform rejects {path} in a version {version} {document}: {reason}",
    version: "manifestVersion is {version}, which cannot hold an agent or is not known. Use 1.19 to 1.30.",
  }),
  "invalid-app-version": error({
    default: 'The app\'s version is "{version}". The platform takes three numbers only, such as 1.0.0.',
  }),
  "duplicate-app-id": error({
    default:
      'Two packages have the app id "{id}", so uploading one would replace the other. Give each its own id in @app, or its own file with @app(#{ manifest: "…" }).',
  }),
  "app-value-ignored": warning({
    default:
      "The project's own manifest gives {key} another value, which is the one that holds. Remove one of the two.",
  }),
  "invalid-icon": error({
    default:
      '"{path}" is {width} by {height} pixels, and the {kind} icon must be {side} by {side}. Resize it.',
    format:
      '"{path}" is not a whole PNG file, which the {kind} icon must be. Export it again, as a PNG of {side} by {side} pixels.',
  }),
  "invalid-valid-domain": error({
    default:
      '"{domain}" is not a host name. Write it without a scheme or a path; "*" may stand for whole labels at its start.',
  }),
};
