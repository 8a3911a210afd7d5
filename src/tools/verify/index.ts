// Calls an agent's real API or MCP server as its package tells Copilot to, and holds the replies against that.
import { groupAlike, unique } from "../../permissions/collections.js";
import { REPLY_LIMITS } from "../../platform/limits.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { hideHeaders, type Access } from "../network/access.js";
import { showAddress } from "../network/http.js";
import { toProblem } from "../project/problems.js";
import { toPlainText, UsageError } from "../terminal.js";
import { findUnusedArgument } from "./arguments.js";
import type { ShownFinding, Verified } from "./formats.js";
import { isNamed, planStops, type Choices, type Stop } from "./plan.js";
import { readContents, type Contents } from "./read.js";
import { error, warning, type Finding } from "./report.js";
import { callEach, prepare, skip, survey, type Survey, type Visit } from "./visit.js";

export interface VerifyOptions extends Partial<Choices> {
  env?: string;
  /** In milliseconds, in place of Copilot's own limit. */
  timeout?: number;
}

export interface Verification {
  /** One line for each server that will be called. */
  announcement: string[];
  run(): Promise<Verified>;
}

/** Reads the package and settles the run. Nothing is called until that is started. */
export async function prepareVerification(path: string, options: VerifyOptions): Promise<Verification> {
  const { functions = [], args = new Map(), server, headers = {}, allowWrites = false } = options;
  const choices: Choices = { functions, args, server, headers, allowWrites };
  const contents = await readContents(path, options.env);
  const stops = planStops(contents, choices);
  const mask = (text: string): string => contents.envFiles.mask(text);
  const visitOf = (stop: Stop): Visit | undefined => {
    const access: Access = {
      headers: stop.getsHeaders ? headers : {},
      timeout: options.timeout ?? REPLY_LIMITS.seconds * 1000,
      sizeLimit: SIZE_LIMITS.text,
      staysHome: true,
      mask,
    };
    return stop.url instanceof URL ? { stop, url: stop.url, access, choices } : undefined;
  };
  const visits = stops.flatMap((stop) => visitOf(stop) ?? []);
  const others = stops.some(({ registersClients }) => registersClients)
    ? originsOf(contents.namedDocuments)
    : [];
  const clean = (text: string): string => toPlainText(hideHeaders(text, { headers, mask }));
  const announcement = [
    ...visits
      .filter(
        (each) =>
          each.stop.isMcp || each.stop.callables.some((one) => typeof prepare(one, each) !== "string"),
      )
      .map(announce),
    ...others
      .filter((origin) => !visits.some(({ url }) => url.origin === origin))
      .map((origin) => `Calling ${origin}, if it is the authorization server.`),
  ];

  const run = async (): Promise<Verified> => {
    const verified: Verified = { servers: [], functions: [], findings: [] };
    const show = (findings: Finding[]): ShownFinding[] =>
      groupAlike(findings.map(toShown), (each) => each).map(([first]) => first);
    const surveys: (Survey & { stop: Stop; how?: Visit })[] = [];
    for (const stop of stops) {
      const how = visitOf(stop);
      const pinned = contents.callables.flatMap((each) =>
        each.server === stop.declared ? each.target.name : [],
      );
      const found = how
        ? await survey(how, others, pinned)
        : { findings: [], callables: stop.callables, obstacle: String(stop.url) };
      surveys.push({ ...found, stop, how });
    }
    // A mistyped filter must not become a call without one. A server that has not listed its tools may take any input.
    const isKnown = !surveys.some(({ stop, obstacle }) => stop.isMcp && obstacle !== undefined);
    const unused = findUnusedArgument(
      surveys.flatMap(({ callables }) => callables),
      args,
    );
    if (
      unused !== undefined &&
      (isKnown || allowWrites) &&
      surveys.some(({ obstacle }) => obstacle === undefined)
    )
      throw new UsageError(clean(unused));

    for (const { stop, how, obstacle, ...found } of surveys) {
      const url = how && showAddress(how.url);
      if (!how && stop.open)
        verified.findings.push(
          toShown(warning("call", `The tools of ${stop.open.action} cannot be listed. ${obstacle}`)),
        );
      if (url !== undefined) verified.servers.push({ url, findings: show(found.findings) });
      const reports =
        how && obstacle === undefined
          ? await callEach(found, how)
          : found.callables.map((each) => skip(each, String(obstacle)));
      verified.functions.push(
        ...reports.map((each) => ({ ...each, server: url, findings: show(each.findings) })),
      );
    }
    verified.findings.push(...show(findGaps(verified, contents, functions)));
    return JSON.parse(
      JSON.stringify(verified, (key, value) =>
        typeof value === "string" && !/^(severity|code)$/.test(key) ? clean(value) : value,
      ),
    );
  };
  return { announcement: announcement.map(clean), run };
}

function originsOf(addresses: readonly string[]): string[] {
  return unique(
    addresses.flatMap((each) =>
      /^https?:\/\/[^{]*$/.test(each) && URL.canParse(each) ? new URL(each).origin : [],
    ),
  );
}

function announce({ stop, url, access, choices }: Visit): string {
  const moved =
    choices.server !== undefined && stop.declared
      ? `, in place of ${stop.declared.replace(/\?.*/s, "")}`
      : "";
  const names = Object.keys(access.headers ?? {});
  const headers =
    names.length > 0 ? `, with your ${names.length === 1 ? "header" : "headers"} ${names.join(", ")}` : "";
  return `Calling ${showAddress(url)}${moved}${headers}.`;
}

function toShown({ at, ...finding }: Finding): ShownFinding {
  return { ...finding, ...(at && toProblem({ severity: "error", message: "" }, at, process.cwd()).spot) };
}

function findGaps({ functions }: Verified, { isIncomplete }: Contents, names: readonly string[]): Finding[] {
  const unknown = names.filter(
    (name) => !functions.some((each) => isNamed({ action: each.action, target: each }, [name])),
  );
  return [
    ...(isIncomplete
      ? [
          warning(
            "package",
            "A part of the package could not be read, and so is not called. typespec-copilot check says why.",
          ),
        ]
      : []),
    ...unknown.map((name) => error("tools", `No server has listed a tool "${name}".`)),
    ...(functions.some(({ request }) => request !== undefined)
      ? []
      : [
          error(
            "call",
            functions.length > 0
              ? "Nothing could be called, so nothing is verified."
              : "Nothing could be called: no function was found.",
          ),
        ]),
  ];
}
