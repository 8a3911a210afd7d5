// What `verify` needs of a TypeSpec source and its output lacks. It is loaded from the copy of the package that compiled it.
import { getSourceLocation, type Program } from "@typespec/compiler";
import { targetAt } from "../../decorators/places.js";
import { addressesOf, apisOf, functionsOf } from "../../model/contents.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import { callsOf } from "../../model/sign-in.js";
import type { Place } from "../../source/place.js";
import { analyse } from "../../validate.js";
import { exampleOfType, readOpExamples } from "../sample-data/examples.js";
import { declarationsOf, keyOf, type Declarations } from "./declarations.js";

export interface SourceFacts {
  /** By `keyOf`. */
  declarations: Map<string, Declarations>;
  /** The addresses of the MCP servers that register their clients themselves. */
  dynamicClients: string[];
}

export async function describeSource(program: Program): Promise<SourceFacts> {
  const { project, reader } = await analyse(program);
  const commands = project.packages.flatMap(({ extension }) => extension?.commands ?? []);
  const placed = [
    ...functionsOf(project.looseActions).map((target) => ({ folder: "", target })),
    ...project.packages.flatMap((each) =>
      functionsOf(apisOf({ ...project, packages: [each], looseActions: [] })).map((target) => ({
        folder: each.folder,
        target,
      })),
    ),
  ];
  const entries = placed.map(({ folder, target }): [string, Declarations] => {
    const examples = readOpExamples(program, reader.grants.get(target)?.operation);
    const command = commands.find((each) => each.function === target);
    const ofInputs = inputsOf(target).map((input) => [
      input.name,
      input.example ?? exampleOfType(program, input),
    ]);
    const declarations = declarationsOf(target, command, examples, toName);
    return [keyOf(folder, target), { ...declarations, inputExamples: Object.fromEntries(ofInputs) }];
  });
  const calls = apisOf(project).flatMap(callsOf);
  return {
    declarations: new Map(entries),
    dynamicClients: calls.flatMap(({ runtime, auth }) => (auth.isDynamicClient ? addressesOf(runtime) : [])),
  };
}

/** A declaration starts at its doc comment, which may be many lines above its name. */
function toName(at: Place | undefined): Place | undefined {
  const target = at && targetAt(at);
  if (!target) return at;
  const { file, pos, end } = getSourceLocation(target, { locateId: true });
  return { file, offset: pos, length: end - pos };
}
