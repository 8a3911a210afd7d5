import "@typespec/http";
import "@typespec/openapi";
import "typespec-copilot";
import "./shed.models.tsp";

using Http;
using OpenAPI;
using TypeSpec.M365.Copilot.Actions;

/** Lends garden tools. */
@service(#{ title: "Shed" })
@info(#{ version: "1" })
@server("https://shed.example.com")
@actions(#{
  id: "shed",
  nameForHuman: "Shed",
  descriptionForHuman: "Lends garden tools.",
  descriptionForModel: "Lends garden tools.",
})
namespace ShedApi;

/** Gets a tool. */
@returnsDoc("OK")
@route("/tools/{id}")
@get
op getTool(
  @path
  id: string,
): Tool | NotFoundResponse;

/** Scraps a tool. */
@route("/tools/{id}")
@delete
op deleteTool(
  @path
  id: string,
): DeleteToolResponse | NotFoundResponse2;

/** Lists loans. */
@route("/loans")
@get
op listLoans(): DeleteToolResponse | NotFoundResponse3;
