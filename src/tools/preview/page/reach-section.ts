import type { Reach, ScopeRow, WriteRow } from "../../../model/reach/rows.js";
import { badge, code, counted, h, table, type Child } from "./dom.js";
import { worded } from "./wording.js";

/** The reach in a few figures, each a link to its table. */
export function drawReachSummary(
  { knowledge, hosts, writes, scopes, scripts }: Reach,
  gaps: string[],
): Child {
  const flag = (rows: unknown[], text: string): Child =>
    rows.length > 0 && badge("warn", `${rows.length} ${text}`);
  const tile = (
    id: string,
    count: number,
    singular: string,
    plural: string,
    flagged?: Child,
  ): HTMLElement => {
    const label = ` ${count === 1 ? singular : plural} `;
    return h("a", { class: "panel tile", href: `#${id}` }, h("strong", "", String(count)), label, flagged);
  };
  const unscoped = knowledge.filter((row) => row.isUnscoped);
  const unasked = writes.filter(isUnasked);
  const forAdmins = scopes.filter((row) => row.needsAdmin);
  const tiles = h("div", { id: "tiles", class: "tiles" }, [
    tile(
      "knowledge",
      knowledge.length,
      "built-in knowledge source",
      "built-in knowledge sources",
      flag(unscoped, "unscoped"),
    ),
    tile("hosts", new Set(hosts.map(({ host }) => host)).size, "host", "hosts"),
    tile(
      "writes",
      writes.length,
      "operation that writes",
      "operations that write",
      flag(unasked, "unconfirmed"),
    ),
    tile("scopes", scopes.length, "scope", "scopes", flag(forAdmins, "admin only")),
    scripts.length > 0 && tile("scripts", scripts.length, "script", "scripts"),
  ]);
  return [tiles, drawGaps(gaps)];
}

/** What the figures and the tables leave out stands beside both, or "None" would be believed. */
function drawGaps(gaps: string[]): Child {
  return gaps.map((text) => h("p", "gap warn-text", text));
}

function isUnasked({ asksEveryTime }: WriteRow): boolean {
  return asksEveryTime === false;
}

export function drawReach(
  { knowledge, hosts, writes, scopes, scripts, installedWorkers }: Reach,
  gaps: string[],
): HTMLElement {
  return h(
    "section",
    { id: "reach", "aria-label": "Reach" },
    h("h2", "", "Reach"),
    h("p", "muted", "What it can read, call and change, for whoever approves it."),
    drawGaps(gaps),
    part(
      "knowledge",
      "Built-in knowledge sources",
      "None of Copilot's own, such as web search, email or SharePoint.",
      ["Source", "Reaches"],
      knowledge.map(({ name, worker, isUnscoped, reaches }) => ({
        isFlagged: isUnscoped,
        cells: [
          [name, via(worker)],
          reaches.map((line) =>
            h("div", "entry lines", isUnscoped && [badge("warn", "Unscoped"), " "], line),
          ),
        ],
      })),
      drawOtherSources(hosts, installedWorkers),
    ),
    part(
      "hosts",
      "Hosts",
      "None: no action of it calls a server.",
      ["Host", "Used for", "Sign-in"],
      hosts.map(({ host, worker, purpose, signIn }) => ({
        cells: [
          [code(host), host.includes("${{") && aside("Set by the environment"), via(worker)],
          purpose,
          signIn,
        ],
      })),
    ),
    part(
      "writes",
      "Operations that write",
      "None.",
      ["Operation", "Effect", "Asks the user"],
      writes.map((row) => ({
        isFlagged: isUnasked(row),
        cells: [
          [row.name, aside(row.action), via(row.worker)],
          row.effect,
          isUnasked(row)
            ? badge("warn", "On first use only")
            : row.asksEveryTime
              ? "Before every call"
              : "Not set by the project",
        ],
      })),
    ),
    part(
      "scopes",
      "Scopes",
      "None: it asks for no OAuth scope.",
      ["Scope", "Consent text", "Needed by"],
      scopes.map((row) => ({
        cells: [
          [
            code(row.name),
            aside(row.action),
            via(row.worker),
            row.needsAdmin && badge("warn", "Needs admin consent"),
          ],
          drawConsent(row),
          row.functions.join(", ") || "Any tool",
        ],
      })),
    ),
    scripts.length > 0 &&
      part(
        "scripts",
        "Scripts, which Copilot runs in a sandbox without a network",
        "",
        ["Script", "Skill"],
        scripts.map(({ path, skill, worker }) => ({ cells: [code(path), [skill, via(worker)]] })),
      ),
    installedWorkers.length > 0 &&
      part(
        "workers",
        `It hands work to ${counted(installedWorkers.length, "installed agent")}`,
        "",
        ["Agent", "Reaches"],
        installedWorkers.map((id) => ({
          isFlagged: true,
          cells: [code(id), "Whatever that agent does. Review it separately."],
        })),
      ),
  );
}

function part(
  id: string,
  title: string,
  none: string,
  columns: string[],
  rows: Parameters<typeof table>[1],
  footnote?: Child,
): HTMLElement {
  return h(
    "div",
    { id, class: "panel reach-part" },
    h("h3", "", title),
    rows.length > 0 ? table(columns, rows) : h("p", "muted", none),
    footnote,
  );
}

/** An action can read mail or files as well as a knowledge source can. */
function drawOtherSources(hosts: Reach["hosts"], installedWorkers: string[]): Child {
  const to = (id: string, text: string): HTMLElement => h("a", { href: `#${id}` }, text);
  return [
    hosts.some(({ signIn }) => signIn !== undefined) &&
      h(
        "p",
        "",
        "It also reads what its servers give it, which may be your organization's data: see ",
        to("hosts", "Hosts"),
        " and ",
        to("scopes", "Scopes"),
        ".",
      ),
    installedWorkers.length > 0 &&
      h("p", "", "Its ", to("workers", "installed agents"), " have knowledge of their own."),
  ];
}

function aside(text: string): HTMLElement {
  return h("div", "muted small", text);
}

function via(worker: string | undefined): Child {
  return worker !== undefined && aside(`Through the worker agent ${worker}`);
}

function drawConsent({ consent }: ScopeRow): Child {
  if (consent.length === 0)
    return h(
      "span",
      "muted",
      worded(
        "The project declares none.",
        "A package does not hold it, or say whether an administrator must consent.",
      ),
    );
  return consent.map(({ audience, title, text }) =>
    h(
      "div",
      "entry",
      aside(`Shown to ${audience}`),
      title && h("strong", "", title),
      text && h("div", "", text),
    ),
  );
}
