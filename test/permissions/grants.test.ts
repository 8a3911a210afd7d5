// Which grants reach an operation, and what their property lists name.
import { describe, expect, test } from "vitest";
import { compileFixed, fixesOf } from "../support/compile.js";
import { can, compilePermissions, compileVersioned, grantsOf } from "./support.js";

const level = (word) => `@permissionInfo(#{ privilegeLevel: "${word}" })`;

describe("only", () => {
  test("replaces the grants around an operation or an interface, and keeps those beside it", async () => {
    const result = await compilePermissions(`${can({ all: "", a: "", b: "", c: "" })}
      @service @permission(Can.all) namespace Api {
        @route("/open") op open(): string;
        @route("/i") @permission(Can.a, { only: true, least: true }) interface I {
          @route("one") one(): string;
          @route("two") @permission(Can.b, { only: true, least: true }) @permission(Can.c) two(): string;
          @route("three") @permission(Can.b, { only: false }) three(): string;
        }
      }`);
    expect(result.diagnostics).toEqual([]);
    expect(grantsOf(result)).toEqual({
      all: ["GET /open"],
      a: ["GET /i/one", "GET /i/three"],
      b: ["GET /i/three", "GET /i/two"],
      c: ["GET /i/two"],
    });
  });

  test("replaces what `op is` copied", async () => {
    const result = await compilePermissions(`${can({ a: "", b: "" })}
      @service namespace Api {
        @permission(Can.a) op Read<T>(): T;
        @route("/a") op a is Read<string>;
        @route("/b") @permission(Can.b, { only: true }) op b is Read<string>;
      }`);
    expect(grantsOf(result)).toEqual({ a: ["GET /a"], b: ["GET /b"] });
  });

  test("takes a literal", async () => {
    const { codes } = await compilePermissions(`${can({ a: "" })}
      @service namespace Api { @permission(Can.a, { only: boolean }) op a(): string; }`);
    expect(codes).toEqual(["unknown-grant-option"]);
  });
});

test("an anonymous operation inherits nothing, and one whose sign-in is optional does", async () => {
  const result = await compilePermissions(`${can({ a: "" })}
    @service @useAuth(BearerAuth) @permission(Can.a) namespace Api {
      @route("/optional") @useAuth(NoAuth | BearerAuth) op optional(): string;
      @route("/none") @useAuth(NoAuth) op none(): string;
      @useAuth(NoAuth) interface Open {
        @route("/around") around(): string;
        @route("/closed") @useAuth(BearerAuth) closed(): string;
      }
    }`);
  expect(result.diagnostics).toEqual([]);
  expect(grantsOf(result)).toEqual({ a: ["GET /closed", "GET /optional"] });
});

describe("an inherited permission on a write", () => {
  const source = (members, outer, inner) => `${can(members)}
    @service @permission(${outer}) namespace Api { @route("/x") op x(): string; ${inner} op change(): string; }`;
  const LEVELS = { a: level("low"), b: level("high") };

  test.each([
    ["by level", LEVELS, "Can.a", "@permission(Can.b, { least: true }) @delete"],
    ["although the reader is marked", LEVELS, "Can.a, { least: true }", "@permission(Can.b) @delete"],
    [
      "by a lister's name",
      { List: "", Wipe: "" },
      "Can.List",
      "@permission(Can.Wipe, { least: true }) @delete",
    ],
    [
      "by the need of an administrator",
      { a: "", b: "ADMIN" },
      "Can.a",
      "@permission(Can.b, { least: true }) @put",
    ],
    ["without a mark", LEVELS, "Can.a", "@permission(Can.b) @post"],
    ["by name", { Read: "", ReadWrite: "" }, "Can.Read", "@permission(Can.ReadWrite, { least: true }) @put"],
  ])("is warned of %s, and the fix mends it", async (_, ...parts) => {
    const result = await compilePermissions(
      source(...parts).replace(/ADMIN (.*?#\{)/, "$1 requiresAdminConsent: true,"),
    );
    expect(result.codes).toEqual(["inherited-write"]);
    const fixed = await compileFixed(result);
    expect(fixed.diagnostics).toEqual([]);
    expect(Object.values(grantsOf(fixed))[0]).toEqual(["GET /x"]);
  });

  test.each([
    ["a higher one", LEVELS, "Can.b", "@permission(Can.a, { least: true }) @delete"],
    [
      "a marked writer beside a wider one",
      { a: level("medium"), b: level("high") },
      "Can.a, { least: true }",
      "@permission(Can.b) @put",
    ],
    ["a read", LEVELS, "Can.a", "@permission(Can.b, { least: true }) @get"],
    ["an equal", { Admin: "", Write: "" }, "Can.Admin", "@permission(Can.Write, { least: true }) @put"],
  ])("is fine for %s", async (_, ...parts) => {
    expect((await compilePermissions(source(...parts))).diagnostics).toEqual([]);
  });
});

test("where the higher permission is an interface's, no fix takes the lower from its reads", async () => {
  const result = await compilePermissions(`${can({ a: level("low"), b: level("high") })}
    @service @permission(Can.a, { least: true }) namespace Api {
      @permission(Can.b) interface I { list(): string; @delete wipe(): void; }
    }`);
  expect([result.codes, fixesOf(result)]).toEqual([["inherited-write"], []]);
});

test.each([
  ["interface More extends Admin {}", ["inherited-write"]],
  ["op more is Admin.wipe;", ["inherited-write"]],
  ["@permission(Can.b, { only: true }) interface More extends Admin {}", []],
  ["@permission(Can.a, { only: true }) interface More extends Admin {}", []],
])("a copy of a write, as in %s, does not fall to the read in silence", async (copy, codes) => {
  const result = await compilePermissions(`${can({ a: level("low"), b: level("high") })}
    @service @permission(Can.a) namespace Api {
      op list(): string;
      @route("/a") @permission(Can.b, { only: true }) interface Admin { @delete wipe(): void; }
      @route("/b") ${copy}
    }`);
  expect(result.codes).toEqual(codes);
});

test("an inherited write is warned of for someone else's permissions too", async () => {
  const permissions = can({ Read: "", Write: "" }).replace(
    "@permissions",
    "@permissions(#{ external: true })",
  );
  const result = await compilePermissions(`${permissions}
    @service @permission(Can.Read) namespace Api { op list(): string; @permission(Can.Write) @delete op wipe(): void; }`);
  expect(result.codes).toEqual(["inherited-write"]);
});

describe("a listed property", () => {
  const compileList = (models, list, returned) =>
    compilePermissions(`${can({ a: "" })} @service namespace Api {
      model Driver { name: string } ${models}
      @permission(Can.a, { ${list} }) op get(): ${returned};
    }`);
  const CAR = "model Car { name: string; driver: Driver | null }";

  test.each([
    ["in a list", CAR, "exclude: [Car.name, Driver.name]", "Car[]", "-name -driver.name"],
    ["in a page", CAR, "include: [Driver.name]", "{ value: Car[]; next?: url }", "+driver.name"],
    [
      "on two ways",
      "model Car { id: string; a: Driver; b: Driver[] }",
      "exclude: [Driver.name]",
      "Car",
      "-a.name -b.name",
    ],
    [
      "in a model that holds itself",
      "model P { name: string; boss: P; staff: P[] }",
      "exclude: [P.name]",
      "P",
      "-name",
    ],
    [
      "that two models spread",
      "model Owner { ...Driver } model Car { ...Driver; owner: Owner }",
      "exclude: [Owner.name]",
      "Car",
      "-owner.name",
    ],
    [
      "that two models inherit",
      "model Owner extends Driver {} model Car extends Driver { owner: Owner }",
      "exclude: [Owner.name]",
      "Car",
      "-owner.name",
    ],
    [
      "of the model that both inherit",
      "model Owner extends Driver {} model Car extends Driver { owner: Owner }",
      "exclude: [Driver.name]",
      "Car",
      "-name -owner.name",
    ],
    [
      "under its JSON names",
      'model Car { id: string; @encodedName("application/json", "main_driver") driver: Driver }',
      "exclude: [Driver.name]",
      "Car",
      "-main_driver.name",
    ],
    ["through a template", CAR, "exclude: [Driver.name]", 'OmitProperties<Car, "name">', "-driver.name"],
    ["in a page of any name", "", "exclude: [Driver.name]", "{ drivers: Driver[]; total: int32 }", "-name"],
    [
      "in a result's only list",
      "",
      "exclude: [Driver.name]",
      "{ plate: string; drivers: Driver[] }",
      "-drivers.name",
    ],
    ["that a response refers to", "", "exclude: [Driver.name]", "{ id: string; who: Driver.name }", "-who"],
    [
      "in the model that it was spread from",
      "model Owner { ...Driver }",
      "exclude: [Owner.name]",
      "Driver",
      "-name",
    ],
    [
      "in each variant of a union",
      "model Van { name: string }",
      "exclude: [Van.name, Driver.name]",
      "(Van | Driver)[]",
      "-name",
    ],
    ["through Read", CAR, "exclude: [Driver.name, Car.name]", "Read<Car>", "-driver.name -name"],
    [
      "beside a wrapper's namesake",
      "model Seat { count: int32 }",
      "exclude: [Seat.count]",
      "{ value: Seat[]; count: int32 }",
      "-value.count",
    ],
  ])("is named %s", async (_, models, list, returned, expected) => {
    const result = await compileList(models, list, returned);
    expect(result.diagnostics).toEqual([]);
    expect(grantsOf(result).a).toEqual([`GET / ${expected}`]);
  });

  test.each(["include", "exclude"])(
    "of %s is refused where another variant has one of its name",
    async (list) => {
      const result = await compileList(
        "model Van { name: string }",
        `${list}: [Van.name]`,
        "(Van | Driver)[]",
      );
      expect(new Set(result.codes)).toEqual(new Set(["ambiguous-property"]));
    },
  );

  test("is refused where its dotted name is another property's", async () => {
    const models = "model Car { id: string; driver: Driver; `driver.name`: string }";
    expect((await compileList(models, "exclude: [Driver.name]", "Car")).codes).toEqual([
      "ambiguous-property",
    ]);
  });

  test("is refused where too many ways lead to it, unless the result has it", async () => {
    const names = [..."ABCDEFGH"];
    const links = names.map((name) => `to${name}: ${name}`).join(";");
    const models = names.map((name) => `model ${name} { id: string; ${links} }`).join("\n");
    expect((await compileList(models, "exclude: [H.id]", "A")).codes).toEqual(["ambiguous-property"]);
    expect(grantsOf(await compileList(models, "exclude: [A.id]", "A")).a).toEqual(["GET / -id"]);
  });

  test("of an interface's grant is written only for the operations that return it", async () => {
    const result = await compilePermissions(`${can({ a: "" })} @service namespace Api {
      model Driver { name: string } model Car { name: string }
      @permission(Can.a, { exclude: [Driver.name] }) interface I {
        @route("/cars") cars(): Car[];
        @route("/drivers") drivers(): Driver[];
      }
    }`);
    expect(result.diagnostics).toEqual([]);
    expect(grantsOf(result).a).toEqual(["GET /cars", "GET /drivers -name"]);
  });

  test("is written only for the versions that have it", async () => {
    const result = await compileVersioned(`${can({ a: "" })} @service @versioned(V) namespace Api {
      enum V { v1, v2 } model Car { id: string; @removed(V.v2) gps: string }
      @permission(Can.a, { exclude: [Car.gps] }) op get(): Car;
    }`);
    expect(result.diagnostics).toEqual([]);
    expect([grantsOf(result, "permissions.v1.json").a, grantsOf(result).a]).toEqual([
      ["GET / -gps"],
      ["GET /"],
    ]);
  });
});
