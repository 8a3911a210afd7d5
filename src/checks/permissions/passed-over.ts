// Where the least privileged way to make a request would not work, and what the agent asks for in its place.
import type { Report } from "../../diagnostics/report.js";
import type { SignIn } from "../../model/types.js";
import { groupAlike } from "../../permissions/collections.js";
import type { Option } from "../../permissions/ranking.js";
import { namesOfScopes } from "../../permissions/scopes.js";
import { coveringOption, findLeastPrivilege } from "../../permissions/search.js";
import { placeOf } from "../../source/place.js";
import { quotedList } from "../quoted-list.js";

export function checkPassedOver(signIn: SignIn, report: Report): void {
  checkHidden(signIn, report);
  checkWidened(signIn, report);
}

function checkHidden({ calls, ranking }: SignIn, report: Report): void {
  const held = new Set(calls.flatMap(({ target }) => namesOfScopes(target.auth.scopes, ranking)));
  for (const { target, options, need } of calls) {
    const { members = [], hides = [] } = coveringOption(need, held) ?? {};
    if (hides.length === 0) continue;
    const showing = options.find((option) => option.hides.length === 0 && !option.obstacle);
    const alternative = showing ? `, or ask for ${quotedList(showing.permissions)}` : "";
    const values = {
      name: target.name,
      permission: members[0] ?? "",
      properties: quotedList(hides),
      alternative,
    };
    report("scope-hides-property", placeOf(target), values);
  }
}

function checkWidened({ calls, least, ranking }: SignIn, report: Report): void {
  const widened = calls.flatMap(({ target, isListed, options, need: [best] }) => {
    const passed = options.find(isScope);
    const cause = passed && causeOf(passed);
    return !isListed && best && cause && best !== passed && ranking.exceeds(best, passed)
      ? { target, best, cause }
      : [];
  });
  if (widened.length === 0) return;
  // What the other functions need anyway is no more.
  const anyway = findLeastPrivilege(
    calls.map(({ options }) => options.filter(isScope)).filter(({ length }) => length > 0),
    ranking,
  );
  const extraOf = ({ permissions }: Option): string[] =>
    permissions.filter((name) => least.includes(name) && !anyway.includes(name));
  const costly = widened.filter(({ best }) => extraOf(best).length > 0);
  for (const group of groupAlike(costly, ({ best, cause }) => [extraOf(best), cause])) {
    const [{ target, best, cause }] = group;
    const operations = quotedList(group.map((each) => each.target.name));
    report("scope-widened", placeOf(target), { scopes: quotedList(extraOf(best)), operations, cause });
  }

  /** One that is granted in another way than by OAuth was never a choice. */
  function isScope({ permissions }: Option): boolean {
    return permissions.every(
      (name) => (ranking.permission(name)?.info.authorizationType ?? "oAuth2") === "oAuth2",
    );
  }
}

function causeOf({ members, obstacle, hides, superseded }: Option): string | undefined {
  if (obstacle) return `"${obstacle.name}" is ${obstacle.reason}`;
  if (hides.length > 0)
    return `"${members[0]}" hides ${quotedList(hides)}, which the citations or the card show`;
  return superseded && `"${superseded}" is deprecated`;
}
