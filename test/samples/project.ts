import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Template } from "adaptivecards-templating";
import { query } from "jsonpath-rfc9535";
import { initProject as init } from "../../dist/src/tools/init/index.js";
import { findTemplate, TEMPLATES } from "../../dist/src/tools/init/templates.js";
import { createProject } from "../support/compile.js";

/** The names of the templates that build an app package. */
export const APP_TEMPLATES = TEMPLATES.filter(({ library }) => !library).map(({ name }) => name);

/** A new project, as `init` writes it. */
export function initProject(template) {
  const root = createProject();
  init(root, findTemplate(template));
  return root;
}

/** Runs a project's server on a free port. Gives its address, and the lines that it printed before that. */
export async function startServer(root, env = {}) {
  const child = spawn(process.execPath, ["server.js"], {
    cwd: root,
    env: { ...process.env, PORT: "0", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const stop = () => (child.kill(), exited);
  const lines = [];
  for await (const line of createInterface({ input: child.stdout })) {
    const address = /^Listening on (.+)/.exec(line)?.[1];
    if (address) return { address, lines, stop };
    lines.push(line);
  }
  throw new Error("The server ended before it listened");
}

/** The citation and the card that a function's response semantics make of each result in a reply. */
export function cite({ json }, pluginFile, name, reply) {
  const { capabilities } = json(pluginFile).functions.find((each) => each.name === name);
  const { data_path, properties, static_template } = capabilities.response_semantics;
  const card = new Template(static_template.file ? json(static_template.file) : static_template);
  return query(reply, data_path)
    .flat()
    .map((item) => ({
      ...Object.fromEntries(Object.entries(properties).map(([key, path]) => [key, query(item, path)[0]])),
      card: card.expand({ $root: item }),
    }));
}
