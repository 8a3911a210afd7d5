import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe } from "vitest";
import { renderDocument } from "../../../dist/src/tools/preview/document.js";
import { serve } from "../../../dist/src/tools/preview/index.js";
import { findSource } from "../../../dist/src/tools/preview/source.js";
import { LONGEST_WAIT } from "../../support/budget.js";
import { createProject } from "../../support/compile.js";
import { CHROMIUM, needs, NEEDS } from "../../support/needs.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser, page, allowed, faults;
let servers = [];

/** A suite that needs Chromium. Without one it is skipped, except in CI, where it fails. */
export function describeInBrowser(name, body) {
  return describe(name, needs("chromium"), () => {
    beforeAll(start);
    afterEach(async () => {
      await page?.goto("about:blank");
      await Promise.all(servers.map(({ close }) => close()));
      servers = [];
    });
    afterAll(() => browser?.close());
    body();
  });
}

/** One tab serves a whole suite, because starting another costs more than most tests do. */
async function start() {
  if (!CHROMIUM) throw new Error(`Chromium was not found. ${NEEDS.chromium.how}`);
  browser = await chromium.launch({ executablePath: CHROMIUM, args: FLAGS });
  page = await browser.newPage();
  page.setDefaultTimeout(LONGEST_WAIT);
  await page.route(
    ({ href }) => !allowed.includes(href),
    (route) => (faults.push(`request: ${route.request().url()}`), route.abort()),
  );
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
  page.on("dialog", (dialog) => (faults.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
}

/** `faults` collects all that a page must never do: ask for another address, fail, break its policy, or alert. */
async function open(url, { colorScheme = "light", viewport = { width: 1280, height: 900 } } = {}) {
  [allowed, faults] = [[url, `${url}events`], []];
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize(viewport);
  await page.goto(url);
  return { page, faults };
}

export async function openServed(root, settings) {
  const server = await serve(findSource(root), {}, () => undefined);
  servers.push(server);
  return open(server.url, settings);
}

/** The texts of all that `selector` finds, each on one line. */
export async function texts(scope, selector) {
  return (await scope.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
}

export function functionPanel(page, name) {
  return page.locator(".function", { has: page.getByRole("heading", { name, exact: true }) });
}

export function paste(panel, response) {
  return panel
    .locator(".editor textarea")
    .fill(typeof response === "string" ? response : JSON.stringify(response));
}

/** Opens the self-contained file of a view. */
export function openFile(subjects, { problems = [], ...settings } = {}) {
  const root = createProject({
    "preview.html": renderDocument({ subjects, problems, isStale: false }, "file"),
  });
  return open(pathToFileURL(join(root, "preview.html")).href, settings);
}
