// Each diagnostic, rule, decorator, command and flag that docs/troubleshooting.md names exists.
// docs.test.ts follows its links.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalogue } from "../dist/src/diagnostics/catalogue.js";
import { RULES } from "../dist/src/linter/index.js";
import { ROOT } from "./support/workspace.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const page = read("docs/troubleshooting.md");
const found = (form) => [...new Set(Array.from(page.matchAll(form), ([, text]) => text))];
const help = (...words) =>
  execFileSync(process.execPath, [join(ROOT, "dist/src/cli/main.js"), ...words, "--help"], {
    encoding: "utf8",
  });

test("each link to a diagnostic or a rule has the code of one as its text", () => {
  const codes = [...Object.keys(catalogue), ...RULES.map(({ name }) => name)];
  const links = [...page.matchAll(/\[([^\]]*)\]\(diagnostics\/\w+\.md#([^)]*)\)/g)];
  expect(links).not.toEqual([]);
  expect(
    links.filter(([, text, code]) => text !== code || !codes.includes(code)).map(([link]) => link),
  ).toEqual([]);
});

test.each(found(/`(@\w+)`/g))("%s is a decorator", (name) => {
  expect(read("docs/reference/decorators.md")).toContain(`### \`${name}\``);
});

// A command is a single word in code, with or without flags, that is none of these.
const NO_COMMANDS = ["env", "emit", "name", "id", "version"];
const commands = found(/(?:^npx typespec-copilot |`)([a-z]+)(?= +#|`| --)/gm).filter(
  (word) => !NO_COMMANDS.includes(word),
);

test.each(commands)("%s is a command, with the flags that the page gives it", (command) => {
  const text = help(command);
  expect(text).toContain(`Usage: typespec-copilot ${command} `);
  for (const flag of found(new RegExp(`\`${command} (--[^\`]*)\``, "g")).flatMap((use) =>
    use.match(/--\S+/g),
  ))
    expect(text).toMatch(new RegExp(`^ +(-\\w, )?${flag} `, "m"));
});

test("no flag stands without its command", () => {
  expect(found(/`(--[^`]*)`/g)).toEqual([]);
});

test.each(found(/`([A-Z][a-z]+[A-Z]\w+)`/g))("Upload errors has the code %s", (code) => {
  expect(read("docs/upload-errors.md")).toContain(`\`${code}\``);
});
