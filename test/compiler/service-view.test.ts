// The view leans on the compiler's internals, so hold it against the plain way: describe all, then prune.
import { getOpenAPI3 } from "@typespec/openapi3";
import { expect, test } from "vitest";
import { analyse } from "../../dist/src/validate.js";
import { AGENT, compileSource } from "../support/compile.js";

const SOURCE = `
@service(#{ title: "Loans" }) @server("https://loans.example.com") @info(#{ version: "2.0.0" })
@route("/v2") @tag("library") namespace Loans {
  model Paging { /** How many. */ @query top?: int32 = 10; @header("x-trace") trace?: string; }
  @discriminator("kind") model Item { kind: string; @visibility(Lifecycle.Read) id: string; }
  model Book extends Item { kind: "book"; @encodedName("application/json", "book_title") title: string; related?: Item[]; }
  @error model Problem { @statusCode code: 404; message: string; }
  model Page<T> { items: T[]; next?: url; }
  model Unrelated { secret: string; }
  @route("/items") @tag("items") interface Items {
    /** Lists. */ @opExample(#{ returnType: #{ items: #[] } }) list(...Paging): Page<Item>;
    /** Adds. */ @summary("Add") @extension("x-rate", 5) @post add(@body item: Book): Book | Problem;
    /** Removes. */ @delete remove(@path id: string): Unrelated;
  }
  @route("/shelves") namespace Shelves { /** Gives one. */ op read(@path id: int32): { name: string } | Problem; }
}
${AGENT} namespace Desk { op list is Loans.Items.list; op add is Loans.Items.add; op read is Loans.Shelves.read; }`;

test("the view gives what describing the whole service gives, less what was not chosen", async () => {
  const { program, errors } = await compileSource(SOURCE);
  expect(errors).toEqual([]);
  const viewed = (await analyse(program)).project.packages[0].agent.actions[0].runtimes[0].document;
  const whole = JSON.parse(JSON.stringify((await getOpenAPI3(program))[0].document));

  delete whole.paths["/v2/items/{id}"];
  delete whole.components.schemas.Unrelated;
  expect(viewed).toEqual(whole);
});
