import fc from "fast-check";
import { expect, it } from "vitest";
import { CommandError } from "../../../dist/src/tools/terminal.js";
import { applyGlobs } from "../../../dist/src/tools/import/filter.js";
import { Notes } from "../../../dist/src/tools/import/notes.js";

const ALL = [
  "get /a",
  "post /a",
  "get /a/{id}",
  "delete /a/{id}",
  "get /a/{id}/b",
  "get /ab",
  "get /c('{key}')",
];

function select(include, exclude = [], notes = new Notes()) {
  const items = ALL.map((label) => ({ label, method: label.split(" ")[0], path: label.split(" ")[1] }));
  return applyGlobs(items, { include, exclude }, notes).map(({ label }) => label);
}

it.each([
  [[], [], ALL],
  [["/a"], [], ALL.slice(0, 2)],
  [["/a/**"], [], ALL.slice(0, 5)],
  [["/a/*"], [], ALL.slice(2, 4)],
  [["/a/{other}#get, DELETE"], [], ALL.slice(2, 4)],
  [["**/b"], [], ["get /a/{id}/b"]],
  [["/?[a-c]", "/[!a]('{id}')"], [], ALL.slice(5)],
  [["/a/**"], ["/a/*", "/a/*/*"], ALL.slice(0, 2)],
  [["/a#POST"], ["/a"], ["post /a"]],
  [["/a#GET,POST"], ["**#POST"], ["get /a"]],
  [[], ["**#GET"], ["post /a", "delete /a/{id}"]],
])("includes %j and excludes %j", (include, exclude, expected) => {
  expect(select(include, exclude)).toEqual(expected);
});

it("says which glob is at fault", () => {
  const notes = new Notes();
  select(["/a"], ["/A"], notes);
  expect(notes.list()).toEqual(['--exclude "/A" matches nothing.']);
  expect(() => select(["/x"])).toThrow(/leave nothing to import.* \/a, \/a\/\{id\}/);
  expect(() => select(["/a#GOT"])).toThrow('"got" in "/a#GOT" is no HTTP method');
});

it("takes any glob, or refuses it in words", () => {
  const glob = fc.string({ unit: fc.constantFrom(..."ab/*?[]!-{}()\\^$#.+|"), maxLength: 10 });
  const property = fc.property(glob, (text) => {
    try {
      expect(ALL).toEqual(expect.arrayContaining(select([text])));
    } catch (error) {
      expect(error).toBeInstanceOf(CommandError);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
