// An Action.Execute calls the function that its verb names, with its data and the values of the card's inputs.
// Microsoft shows this by example only, so all that is found here is a warning.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { isDynamic } from "../../model/contents.js";
import { inputShapesOf } from "../../model/shapes/inputs.js";
import { membersNamed } from "../../model/shapes/lookup.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import type { Action, ActionFunction } from "../../model/types.js";
import { asObject, asString, isJsonObject, type JsonObject } from "../../platform/json.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { quotedList } from "../quoted-list.js";
import { parametersOf } from "./confirmations.js";
import { elementsIn, isFilledLater } from "./elements.js";
import { advise, meantProperty } from "./wording.js";

type Locate = (holder: object, key?: string) => Place;

interface Call {
  button: JsonObject;
  /** The function that it calls, where that is known. */
  target?: ActionFunction;
  /** What it may send: with a wrong verb, the parameters of any function. */
  takes: Shape[];
  inputs: JsonObject[];
}

export function checkExecutes(card: JsonObject, action: Action, report: Report): void {
  const at: Locate = (holder, key) => findPlace(holder, key) ?? placeOf(card);
  const calls = buttonsIn(card, []).map((each) => ({
    ...each,
    ...checkVerb(each.button, action, at, report),
  }));
  // A misspelt name is one mistake, and not a missing parameter as well.
  const misspelt = new Set<string | undefined>();

  for (const { button, target, takes } of calls) {
    const data = asObject(button.data) ?? {};
    for (const name of argumentsIn(data).filter((each) => !isTaken(takes, each))) {
      const meant = meantProperty(takes, name);
      misspelt.add(meant);
      const values = { name, functions: nameAll([target]), advice: advise(meant, target && takes) };
      report("card-unknown-parameter/data", at(data, name), values);
    }
  }
  // Every button sends all inputs, so it is enough that one of them has a use for each.
  for (const input of new Set(calls.flatMap(({ inputs }) => inputs))) {
    const senders = calls.filter(({ inputs }) => inputs.includes(input));
    const takes = senders.flatMap((each) => each.takes);
    const name = asString(input.id);
    if (name === undefined || isTaken(takes, name)) continue;
    const meant = meantProperty(takes, name);
    misspelt.add(meant);
    const values = {
      name,
      functions: nameAll(senders.map(({ target }) => target)),
      advice: advise(meant, takes),
    };
    report("card-unknown-parameter", at(input, "id"), values, fixesTo(meant, at(input, "id"), name));
  }
  for (const call of calls) {
    const missing = unsentParameters(call).filter((name) => !misspelt.has(name));
    if (call.target && missing.length > 0)
      report("card-missing-parameter", at(call.button, "verb"), {
        name: call.target.name,
        parameters: quotedList(missing),
      });
  }
}

/** A button sends the inputs of its own card, and of the cards that this one opens from. */
function buttonsIn(card: JsonObject, outer: JsonObject[]): Pick<Call, "button" | "inputs">[] {
  const all = elementsIn(card);
  const inner = new Set(all.flatMap((element) => elementsIn(element.card)));
  const own = all.filter((element) => !inner.has(element));
  const inputs = [...outer, ...own.filter(({ type }) => /^Input\.(?!Choice$)/.test(asString(type) ?? ""))];
  return own.flatMap((element) => {
    if (isJsonObject(element.card)) return buttonsIn(element.card, inputs);
    const sendsInputs = asString(element.associatedInputs)?.toLowerCase() !== "none";
    return element.type === "Action.Execute" ? [{ button: element, inputs: sendsInputs ? inputs : [] }] : [];
  });
}

function checkVerb(
  button: JsonObject,
  { functions, runtimes }: Action,
  at: Locate,
  report: Report,
): Pick<Call, "target" | "takes"> {
  const verb = asString(button.verb) ?? "";
  const target = functions.find(({ name }) => name === verb);
  if (target) return { target, takes: parametersOf(target) };
  if (isFilledLater(verb) || (verb && runtimes.some(isDynamic))) return { takes: [UNKNOWN] };

  const names = functions.map(({ name }) => name);
  const meant = functions.find(({ declaredName }) => declaredName === verb)?.name ?? closest(verb, names);
  const place = at(button, "verb");
  const advice = advise(meant) || ` It has ${quotedList(names)}.`;
  if (verb) report("card-unknown-verb", place, { verb, advice }, fixesTo(meant, place, verb));
  else report("card-unknown-verb/missing", place, { names: quotedList(names) });
  return { takes: functions.flatMap(parametersOf) };
}

function argumentsIn(data: JsonObject): string[] {
  return Object.keys(data).filter((key) => !/^(\$data|\$when|msteams)$/i.test(key));
}

/** `address.city` may be the way to a member of `address`. */
function isTaken(takes: readonly Shape[], name: string): boolean {
  return isFilledLater(name) || [name, firstStep(name)].some((each) => membersNamed(takes, each).length > 0);
}

function firstStep(name: string): string {
  return name.replace(/\..*/, "");
}

function unsentParameters({ button: { data }, target, inputs }: Call): string[] {
  const sent = [...argumentsIn(asObject(data) ?? {}), ...inputs.map(({ id }) => String(id))];
  if (!target || [...sent, asString(data) ?? ""].some(isFilledLater)) return [];
  const { body } = target.http ?? {};
  const isUnsent = body?.isOptional && !sent.some((name) => isTaken([body.shape], name));
  return inputShapesOf(target)
    .filter((shape) => !isUnsent || shape !== body.shape)
    .flatMap((shape) => (shape.kind === "object" ? shape.properties : []))
    .filter((each) => !each.optional && each.default === undefined)
    .map(({ name }) => name)
    .filter((name) => !sent.some((each) => each === name || firstStep(each) === name));
}

function nameAll(targets: readonly (ActionFunction | undefined)[]): string {
  const names = targets.flatMap((target) => target?.name ?? []);
  return names.length < targets.length ? "any function of this plugin" : quotedList(names);
}
