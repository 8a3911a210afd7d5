import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

/** Finds products and shares them in a Teams chat. */
@service(#{ title: "Product search" })
@server("\${{PRODUCTS_URL}}")
@messageExtension
@app(#{
  id: "\${{TEAMS_APP_ID}}",
  version: "1.0.0",
  validDomains: #["shop.example.com"],
})
namespace Products;

model Product {
  name: string;
  description: string;
  stock: int32;
  imageUrl: url;
  url: url;
}

/** Finds products by name. */
@searchCommand(#{ title: "Find a product" }) // The result list and the card follow from Product.
@get
@route("/products")
op findProducts(
  /** Words of the product's name. */
  @query name: string,
): {
  products: Product[];
};
