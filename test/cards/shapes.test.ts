import { expect, it } from "vitest";
import { compileSource, withOperations } from "../support/compile.js";
import { check } from "./support.js";

const send = (parameters, models = "", returns = "void") =>
  `${models} @doc("Sends.") @post op send(${parameters}): ${returns};`;
const PETS =
  '@discriminator("kind") model Pet { kind: string } model Dog extends Pet { kind: "dog"; bark: boolean }';

it.each([
  [send("@query size: string | int32"), "polymorphic-schema", "size"],
  [
    send("@body a: A", "model A { b: { picks: (A1 | string)[] } } model A1 { x: int32 }"),
    "polymorphic-schema",
    "picks",
  ],
  [send("@body pet: Pet", PETS), "polymorphic-schema", "pet"],
  [
    send("@body a: A", "model A { b?: B } model B { back: A[] | null; again?: A }", "B"),
    "circular-schema",
    "back",
  ],
  [send("", "model Tree { left?: Tree; right?: Tree }", "Tree"), "circular-schema", "left"],
  [send("", "@error model Fault { inner?: Fault }", "string | Fault"), "circular-schema", "inner"],
  [send("@body a: { tags: Record<string> }"), "additional-properties-ignored", "tags"],
  [send("@body data: bytes"), "unsupported-media-type", "data"],
  [send("@body file: File"), "unsupported-media-type", "file"],
  [
    send('@header contentType: "multipart/form-data", @multipartBody body: { photo: HttpPart<bytes> }'),
    "unsupported-media-type",
    "contentType",
  ],
])("%s", async (operations, code, text) => {
  expect((await check(operations)).diagnostics).toMatchObject([{ code, text }]);
});

it("refuses a reference to another document", async () => {
  const model = '@useRef("https://example.com/a.json") model A {}';
  const imports = 'import "@typespec/http"; import "@typespec/openapi3"; import "typespec-copilot";';
  const usings =
    "using Http; using OpenAPI; using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Actions;";
  const { diagnostics } = await compileSource(imports + usings + withOperations(send("", model, "A[]")));
  expect(diagnostics).toMatchObject([{ code: "remote-reference", text: '"https://example.com/a.json"' }]);
});

async function describeApi(operations) {
  const result = await compileSource(withOperations(operations));
  expect(result.diagnostics).toEqual([]);
  const text = result.text("loans-openapi.yml");
  expect(text).not.toMatch(/(all|any|one)Of/);
  return { text, schemas: result.yaml("loans-openapi.yml").components.schemas };
}

it("rewrites what can be said without a combiner", async () => {
  const models = `${PETS}
    enum Size { small: 1, large: 2 } enum Tone { warm, cool } @maxLength(9) scalar code extends string;
    @doc("Base.") model Base { id: string; note?: string } model Middle extends Base { note: string }
    model Owner { dog: Dog } union MaybeOwner { Owner, null }
    model Order extends Middle {
      @doc("How big.") size: Size = Size.small; tone: Tone | null; mixed: Tone | "hot"; open: "a" | "b" | string;
      amount: int32 | float64; code: code | null; @doc("Who.") owner: Owner | null; other: MaybeOwner; lists: Tone[] | null;
    }`;
  const { schemas } = await describeApi(
    send('@doc("Tone.") @query tone?: Tone = Tone.warm, @body order: Order', models, "Order | null"),
  );
  const { properties, required, description } = schemas.Order;
  expect([description, required.slice(0, 3)]).toEqual([undefined, ["id", "note", "size"]]);
  expect(properties).toMatchObject({
    id: { type: "string" },
    size: { type: "integer", enum: [1, 2], default: 1, description: "How big." },
    tone: { type: "string", enum: ["warm", "cool", null], nullable: true },
    mixed: { type: "string", enum: ["warm", "cool", "hot"] },
    open: { type: "string", description: 'Known values: "a", "b".' },
    amount: { type: "number" },
    code: { type: "string", maxLength: 9, nullable: true },
    owner: { $ref: "#/components/schemas/Owner.owner" },
  });
  expect(schemas["Owner.owner"]).toMatchObject({ description: "Who.", nullable: true, required: ["dog"] });
  expect(schemas.Dog).toEqual({
    type: "object",
    required: ["kind", "bark"],
    properties: { kind: { type: "string", enum: ["dog"] }, bark: { type: "boolean" } },
  });
  expect(Object.keys(schemas)).not.toContain("Base");
});

const chain = (length, members) =>
  `model M0 { name: string } ${Array.from({ length }, (_, index) => `model M${index + 1} { ${members(`M${index}`)} }`).join("\n")}`;

it("does not multiply models that share models", async () => {
  const models = chain(30, (inner) => `@doc("L.") left: ${inner}; @doc("R.") right: ${inner};`);
  const { text } = await describeApi(send("@body top: M30", models));
  expect(text.length).toBeLessThan(30_000);
});

it("checks a chain of models that is deeper than the stack", async () => {
  // Through lists, because @typespec/http itself recurses into plain properties.
  const operation =
    '@doc("Sends.") @responseSemantics(#{ dataPath: "$", title: "$..nme" }) op read(): M4000;';
  const { codes } = await check(chain(4000, (inner) => `next: ${inner}[]`) + operation);
  expect(codes).toEqual(["json-path-no-match", "schema-too-deep"]);
});

it("writes the deepest chain that it accepts", async () => {
  const { schemas } = await describeApi(
    send(
      "@body top: M249",
      chain(249, (inner) => `@doc("N.") next: ${inner}`),
    ),
  );
  expect(schemas["M1.next"].properties.next.required).toEqual(["name"]);
});
