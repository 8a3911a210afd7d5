// Vitest's global setup: a folder outside the checkout in which this build is installed, under its own name
// and under Microsoft's, so that tests compile projects as users do.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export default function setup() {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "typespec-copilot-")));
  const links = {
    "typespec-copilot": ROOT,
    "@microsoft/typespec-m365-copilot": ROOT,
    "@typespec": join(ROOT, "node_modules/@typespec"),
    ".bin": join(ROOT, "node_modules/.bin"),
  };
  for (const [name, target] of Object.entries(links)) {
    const link = join(workspace, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, "junction");
  }
  process.env.TEST_WORKSPACE = workspace;
  return () => rmSync(workspace, { recursive: true, force: true });
}
