// To choose a body's media type, @typespec/http asks of each property whether it is a merge patch, then of its
// elements, and so on. For `model A is A[]` that overflows the stack, before our code runs. The one way to stop
// it is to answer yes.
import type { Program, Type } from "@typespec/compiler";

const MERGE_PATCHES = Symbol.for("@typespec/http/mergePatchModel");
const ENDLESS = Symbol.for("typespec-copilot/endlessLists");

/** More questions in a row than any list has levels, and fewer than the stack has frames. */
const MOST_QUESTIONS = 1000;

export function stopEndlessLists(program: Program): void {
  const { stateMap } = program;
  const patches = stateMap(MERGE_PATCHES);
  const answer = patches.get.bind(patches);
  let questions = 0;
  const get = (type: Type): unknown => {
    questions = holdsItself(type) ? questions + 1 : 0;
    if (questions < MOST_QUESTIONS) return answer(type);
    questions = 0;
    program.stateSet(ENDLESS).add(type);
    return type;
  };
  program.stateMap = (key) => (key === MERGE_PATCHES ? Object.assign(stateMap(key), { get }) : stateMap(key));
}

/** The models for which the answer was made up, so that the media type would be wrong. */
export function listEndlessLists(program: Program): Type[] {
  return [...program.stateSet(ENDLESS)];
}

function holdsItself(type: Type): boolean {
  const elements = new Set<Type | undefined>([type]);
  for (const each of elements) {
    const element = each?.kind === "Model" ? each.indexer?.value : undefined;
    if (element === type) return true;
    elements.add(element);
  }
  return false;
}
