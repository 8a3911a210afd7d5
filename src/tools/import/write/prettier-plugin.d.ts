// The package has no types.
declare module "@typespec/prettier-plugin-typespec" {
  import type { Plugin } from "prettier";
  const plugin: Plugin;
  export default plugin;
}
