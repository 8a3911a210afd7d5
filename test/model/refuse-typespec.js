// For `node --import`: makes every module of @typespec/* fail to load, by import and by require.
import Module, { register } from "node:module";
import { isMainThread } from "node:worker_threads";

function refuse(path) {
  // A package that npm has put within one of them is not theirs.
  if (/@typespec[\\/](?!.*node_modules)/.test(path)) throw new Error(`${path} may not be loaded here`);
}

export function load(url, context, next) {
  refuse(url);
  return next(url, context);
}

if (isMainThread) {
  register(import.meta.url);
  const { load: loadFile } = Module.prototype;
  Module.prototype.load = function (path) {
    refuse(path);
    return loadFile.call(this, path);
  };
}
