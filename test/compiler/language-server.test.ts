// Drives TypeSpec's own language server over stdio, as an editor does.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { AGENT, createProject, HEADER, withOperations, writeFiles } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

const events = new EventEmitter();
const edits = [];
let server;
let connection;

beforeAll(async () => {
  const script = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp-server.js");
  server = spawn(process.execPath, [script, "--stdio"], { stdio: ["pipe", "pipe", "ignore"] });
  connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.onNotification("textDocument/publishDiagnostics", (params) =>
    events.emit("diagnostics", params),
  );
  connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: edits.push(edit) > 0 }));
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  // The server numbers its diagnostics from 0, and applies no fix to that first one, whoever reported it.
  await open("model Loan { id: Missing }");
});

afterAll(() => {
  connection?.dispose();
  server?.kill();
});

async function requestEdit(textDocument, diagnostic, title) {
  const params = { textDocument, range: diagnostic.range, context: { diagnostics: [diagnostic] } };
  const actions = await connection.sendRequest("textDocument/codeAction", params);
  expect(actions.map((action) => action.title)).toContain(title);
  const action = actions.find((each) => each.title === title);
  // Earlier servers apply a fix through a command, and later ones hand its edit back.
  if (!action.command) return (await connection.sendRequest("codeAction/resolve", action)).edit;
  await connection.sendRequest("workspace/executeCommand", action.command);
  return edits.pop();
}

/** Opens the main.tsp of a new project, and waits for its diagnostics. */
async function open(source, files = {}) {
  let text = `${HEADER}\n${source}`;
  const root = createProject({ "main.tsp": text, ...files });
  const uri = pathToFileURL(join(root, "main.tsp")).href;
  const textDocument = { uri };

  let latest;
  events.on("diagnostics", (published) => {
    // The server also hints at each `using` that is not needed.
    if (published.uri === uri) latest = published.diagnostics.filter(({ severity }) => severity <= 2);
  });
  const offsetOf = ({ line, character }) => text.split("\n", line).join("\n").length + 1 + character;

  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typespec", version: 1, text },
  });
  while (!latest) await once(events, "diagnostics");

  return {
    diagnostics: latest,
    root,
    text: () => text,
    /** Types a space at the end, and gives the next diagnostics. */
    async type() {
      latest = undefined;
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: 2 },
        contentChanges: [{ text: (text += " ") }],
      });
      while (!latest) await once(events, "diagnostics");
      return latest;
    },
    textIn: ({ start, end }) => text.slice(offsetOf(start), offsetOf(end)),
    /** Asks about the position just after `prefix`. */
    ask(method, prefix) {
      const lines = text.slice(0, text.indexOf(prefix) + prefix.length).split("\n");
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return connection.sendRequest(`textDocument/${method}`, { textDocument, position });
    },
    /** Applies the fix of this title, and gives the diagnostics that are left. */
    async fix({ code }, title) {
      const find = () => latest.find((each) => each.code === code);
      const { documentChanges } = await requestEdit(textDocument, find(), title);
      for (const { range, newText } of documentChanges.flatMap(({ edits = [] }) => edits).reverse())
        text = text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end));
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: 2 },
        contentChanges: [{ text }],
      });
      while (find()) await once(events, "diagnostics");
      return latest;
    },
  };
}

test("shows a mistake on its value, with a link, and mends it", async () => {
  const source = `${AGENT}\n@capabilities(#{ webSearch: #{ sites: #["https://example.com/a/b/c"] } })\nnamespace Desk {}`;
  const editor = await open(source);
  const href = expect.stringMatching(/docs\/diagnostics\/agent\.md#invalid-web-site$/);
  expect(editor.diagnostics).toMatchObject([
    { code: "typespec-copilot/invalid-web-site", severity: 1, codeDescription: { href } },
  ]);
  const [diagnostic] = editor.diagnostics;
  expect(editor.textIn(diagnostic.range)).toBe('"https://example.com/a/b/c"');
  expect(await editor.fix(diagnostic, 'Change to "https://example.com/a/b"')).toEqual([]);
  expect(editor.text()).toContain(source.replace("/b/c", "/b"));
});

test("runs the linter and reads the options of tspconfig.yaml", async () => {
  const config = {
    linter: { extends: ["typespec-copilot/recommended"] },
    options: { "typespec-copilot": { env: "dev" } },
  };
  const source = withOperations("/** Ends a loan. */\n@delete op endLoan(): void;", '@doc("\\${{ABOUT}}")');
  const editor = await open(source.replace('"Loans"', '"\\${{NAME}}"'), {
    "tspconfig.yaml": JSON.stringify(config),
    "env/.env.dev": "ABOUT=Loans.\nNAME=Loans of the city library",
  });
  const codes = (diagnostics) => diagnostics.map(({ code }) => code.split("/")[1]);
  expect(codes(editor.diagnostics)).toEqual(["text-truncated", "missing-confirmation"]);
  expect(codes(await editor.fix(editor.diagnostics[1], "Add confirmation"))).toEqual(["text-truncated"]);
});

test("shows a fault in a card's file on the line that names it, and its edit at the next keystroke", async () => {
  const operation = '/** Lists. */ @responseSemantics(#{ card: "loan.json" }) op list(): { title: string };';
  const editor = await open(withOperations(operation), { "loan.json": '{\n  "type": AdaptiveCard\n}' });
  expect(editor.diagnostics).toMatchObject([{ message: expect.stringMatching(/^loan\.json:2:/) }]);
  expect(editor.textIn(editor.diagnostics[0].range)).toBe('"loan.json"');
  writeFiles(editor.root, { "loan.json": "\n\n{ a" });
  expect(await editor.type()).toMatchObject([{ message: expect.stringMatching(/^loan\.json:3:/) }]);
});

test("gives hover text and completion inside a decorator's value", async () => {
  const editor = await open(`${AGENT}
    @conversationStarter(#{ title: "Due soon", text: "What is due?" })
    @capabilities(#{ codeInterpreter: true,  })
    @behaviorOverrides(#{  })
    namespace Desk {}`);
  const hover = async (prefix) => (await editor.ask("hover", prefix)).contents.value;
  expect(await hover("#{ codeInter")).toMatch(/codeInterpreter[^]*```\s+\w+ \w+/);
  expect(await hover("@conversationSt")).toMatch(/dec .*conversationStarter[^]*```\s+\w+ \w+/);

  const labels = async (prefix) => (await editor.ask("completion", prefix)).items.map(({ label }) => label);
  expect(await labels("codeInterpreter: true, ")).toEqual(
    expect.arrayContaining(["webSearch", "graphicArt"]),
  );
  expect(await labels("@behaviorOverrides(#{ ")).toEqual([
    "discourageModelKnowledge",
    "disableSuggestions",
    "defaultResponseMode",
  ]);
});
