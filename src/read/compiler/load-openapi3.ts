import type * as OpenApi3 from "@typespec/openapi3";

/** The package's entry point also loads its OpenAPI converter, which takes longer than all that we do. */
export async function loadOpenApi3(): Promise<Pick<typeof OpenApi3, "getOpenAPI3">> {
  try {
    const module: Partial<typeof OpenApi3> = await import(
      new URL("openapi.js", import.meta.resolve("@typespec/openapi3")).href
    );
    if (module.getOpenAPI3) return { getOpenAPI3: module.getOpenAPI3 };
  } catch {
    // A release with another layout still has its entry point.
  }
  return import("@typespec/openapi3");
}
