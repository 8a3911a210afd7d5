// Compiles plans together, and lists how the result differs from what is due.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { compile, formatDiagnostic, NodeHost } from "@typespec/compiler";
import { parse } from "yaml";
import { compileProject, createProject, readFolder } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";
import { type Choices, fitted, NAMES, PLAINEST } from "./choices.js";
import { agentFacts, dueDiagnostics, grantsOf, isLeftOut, PLACED, sourcePath, versionOf } from "./oracle.js";
import { type Files, operationsIn, readPackage, securityOf } from "./package.js";
import { type Agent, type Plan, planOf, SECRET, STAGE } from "./plan.js";
import { filesOf, folderOf, projectOf, servicesOf } from "./source.js";

export interface Fault {
  plan: Plan;
  /** The fact that is wrong, such as `Desk.actions.0.functions.get.signIn`. */
  about: string;
  found: unknown;
  due: unknown;
}

type Difference = Omit<Fault, "plan">;
type Result = Awaited<ReturnType<typeof compileProject>>;

/** The plans must agree on whether placeholders are filled, since that is an option of the compile. */
export async function faultsOf(plans: Plan[]): Promise<Fault[]> {
  const options = plans[0].choices.env === "filled" ? { env: "dev" } : {};
  const result = await compileProject(createProject(projectOf(plans)), { options });
  const ownerOf = (file?: string) => plans.find((plan) => file?.startsWith(`${folderOf(plan)}/`));
  // One that stands on no line of the author's may be any plan's, so they are tried in halves.
  if (plans.length > 1 && result.diagnostics.some(({ file }) => !ownerOf(file))) {
    const half = Math.ceil(plans.length / 2);
    return [...(await faultsOf(plans.slice(0, half))), ...(await faultsOf(plans.slice(half)))];
  }
  const reported = (plan: Plan) => result.diagnostics.filter(({ file }) => (ownerOf(file) ?? plan) === plan);
  const of = (plan: Plan, found: Difference[]) => found.map((each) => ({ plan, ...each }));

  if (result.errors.length > 0) {
    const refused = plans.filter((plan) => reported(plan).some(({ severity }) => severity === "error"));
    const others = plans.filter((plan) => !refused.includes(plan));
    const written = differences("files written", Object.keys(result.files), []);
    return [
      ...refused.flatMap((plan) => of(plan, [...diagnosticFaults(plan, reported(plan)), ...written])),
      ...(others.length > 0 ? await faultsOf(others) : []),
    ];
  }

  const services = await wholeServices(plans.filter(({ choices }) => choices.runtime === "http"));
  return plans.flatMap((plan) =>
    of(plan, [
      ...diagnosticFaults(plan, reported(plan)),
      ...plan.agents.flatMap((agent) => packageFaults(plan, agent, result, services)),
    ]),
  );
}

function diagnosticFaults(plan: Plan, diagnostics: Result["diagnostics"]): Difference[] {
  const source = String(filesOf(plan)["main.tsp"]).split("\n");
  const found = new Map<string, string>();
  for (const { severity, code, file, line, message } of diagnostics) {
    const operation = PLACED.includes(code) && source[line - 1]?.match(/\bop (\w+)/)?.[1];
    if (severity === "error" || !isLeftOut(plan, operation))
      found.set(`${severity} ${code}${operation ? ` on ${operation}` : ""}`, `${file}:${line} ${message}`);
  }
  // An error may end the compile before it comes to a warning, so then only errors count.
  const refused = diagnostics.some(({ severity }) => severity === "error");
  const counts = (each: string) => !refused || each.startsWith("error");
  const due = dueDiagnostics(plan);
  return [
    ...due
      .filter((each) => counts(each) && !found.has(each))
      .map((about) => ({ about, found: undefined, due: "reported" })),
    ...[...found]
      .filter(([each]) => counts(each) && !due.includes(each))
      .map(([about, found]) => ({ about, found, due: undefined })),
    ...differences(
      "messages with the secret",
      diagnostics.map(({ message }) => message).filter((each) => each.includes(SECRET.value)),
      [],
    ),
  ];
}

function packageFaults(plan: Plan, agent: Agent, result: Result, services: Files): Difference[] {
  // The only agent of a program has no folder of its own.
  const folder = "manifest.json" in result.files ? "" : `${agent.namespace.toLowerCase()}/`;
  const { "appPackage.zip": zip, ...loose }: Files = Object.fromEntries(
    Object.entries(result.files)
      .filter(([path]) => path.startsWith(folder))
      .map(([path, content]) => [path.slice(folder.length), content]),
  );
  const files = zip ? result.zip(`${folder}appPackage.zip`) : loose;
  const text = (path: string) => Buffer.from(files[path]).toString();
  const having = (words: string) => Object.keys(files).filter((path) => text(path).includes(words));
  // An address has its form only once the Toolkit has filled it.
  const json = (path: string) => JSON.parse(text(path).replaceAll(STAGE.placeholder, STAGE.value));
  const { facts, operations } = readPackage(files);
  const name = agent.namespace.replace(/\d+$/, "");
  return [
    ...differences(name, facts, agentFacts(plan, agent)),
    ...differences(`${name} files with a saved tool's placeholder`, having(`with ${STAGE.placeholder}`), []),
    ...differences(`${name} has a zip`, Boolean(zip), plan.choices.env !== "kept"),
    ...differences(`${name} files with the secret`, having(SECRET.value), []),
    ...differences(`${name} schema errors`, outputSchemaErrors({ files, json }), []),
    ...(plan.choices.runtime === "http" ? openapi3Faults(plan, agent, { facts, operations }, services) : []),
  ];
}

/** What @typespec/openapi3 writes for each version of each API, in a program that has never seen our library. */
async function wholeServices(plans: Plan[]): Promise<Files> {
  if (plans.length === 0) return {};
  const root = createProject({ "main.tsp": servicesOf(plans) });
  const folder = join(root, "services");
  const { diagnostics } = await compile(NodeHost, join(root, "main.tsp"), {
    emit: ["@typespec/openapi3"],
    options: {
      "@typespec/openapi3": { "emitter-output-dir": folder, "output-file": "{service-name}.{version}.yaml" },
    },
  });
  if (diagnostics.some(({ severity }) => severity === "error"))
    throw new Error(
      `The generator's own fault:\n${diagnostics.map((each) => formatDiagnostic(each)).join("\n")}`,
    );
  return readFolder(folder);
}

function openapi3Faults(
  plan: Plan,
  agent: Agent,
  found: ReturnType<typeof readPackage>,
  services: Files,
): Difference[] {
  const version = plan.choices.version === "unversioned" ? "" : `.v${versionOf(agent)}`;
  const document = parse(services[`${plan.api.name}${version}.yaml`].toString());
  const exchange = ({ parameters = [], requestBody, responses }) => ({ parameters, requestBody, responses });
  return grantsOf(plan, agent)
    .filter(({ name }) => name in found.operations)
    .flatMap(({ name, operation, reference }) => {
      const request = `${operation.verb} ${sourcePath(plan, operation)}`;
      const theirs = operationsIn(document).find((each) => each.request === request);
      if (!theirs) throw new Error(`The generator's own fault: ${plan.api.name} has no ${request}.`);
      const about = `${agent.namespace.replace(/\d+$/, "")}.openapi3.${name}`;
      const { credential } = found.facts.actions[0].functions[name] ?? {};
      const signsInAlike = !agent.wrapper && !reference?.signIn;
      return [
        ...differences(about, exchange(found.operations[name]), exchange(theirs)),
        ...(signsInAlike
          ? differences(`${about}.credential`, credential, securityOf(theirs, document).credential)
          : []),
      ];
    });
}

/** The innermost values that differ. A member that is undefined counts as absent. */
function differences(about: string, found: unknown, due: unknown): Difference[] {
  const hasParts = (value: unknown) =>
    typeof value === "object" &&
    value !== null &&
    Object.values(value).some((each) => typeof each === "object" || !Array.isArray(value));
  if (!hasParts(found) || !hasParts(due)) return isDeepStrictEqual(found, due) ? [] : [{ about, found, due }];
  const keys = new Set([...Object.keys(found), ...Object.keys(due)]);
  return [...keys].flatMap((key) => differences(`${about}.${key}`, found[key], due[key]));
}

/** The same fault, with each choice that it does not need made plain. */
export async function shrunk(fault: Fault): Promise<Fault> {
  let smallest = fault;
  for (const name of NAMES) {
    const { choices, id } = smallest.plan;
    if (choices[name] === PLAINEST[name]) continue;
    const faults = await faultsOf([planOf(fitted({ ...choices, [name]: PLAINEST[name] }), id)]);
    smallest = faults.find(({ about }) => about === fault.about) ?? smallest;
  }
  return smallest;
}

export function summaryOf({ plan, about, found, due }: Fault): string {
  const unusual = (choices: Choices) => NAMES.filter((name) => choices[name] !== PLAINEST[name]);
  const choices = unusual(plan.choices).map((name) => `${name}=${plan.choices[name]}`);
  return `${about} is ${JSON.stringify(found)}, not ${JSON.stringify(due)} (${choices.join(" ")})`;
}
