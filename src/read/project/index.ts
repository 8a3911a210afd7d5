import { getTypeName, type Namespace, type Program } from "@typespec/compiler";
import { actions, mcpServers, messageExtensions, officeAddins } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { firstPermissionUse } from "../../decorators/permission.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import { apisOf } from "../../model/contents.js";
import { withoutDeviceName } from "../../model/layout.js";
import type { Agent, AppPackage, Project } from "../../model/types.js";
import { apiExtensionOf } from "../../package/manifests.js";
import { readToolkit } from "../../package/toolkit.js";
import { findPlace, placed } from "../../source/place.js";
import { readActions } from "../action/index.js";
import { ShapeReader } from "../action/shapes.js";
import { linkWorkers, readAgent } from "../agent/index.js";
import { selectForAgent, selectWhole } from "../agent/selection.js";
import { readApp } from "../app/index.js";
import { localize } from "../app/localization.js";
import { addWorkerDomains } from "../app/manifest.js";
import { readMessageExtension } from "../app/message-extension.js";
import { listEndlessLists } from "../compiler/endless-lists.js";
import { warnOfOtherEmitters } from "../compiler/other-emitters.js";
import { withoutHttp } from "../compiler/service-view.js";
import type { Analysis, Reader } from "../reader.js";
import { anchoredPlacesIn, createReport } from "../report.js";
import { Env } from "./env.js";
import { ProjectFiles } from "./files.js";
import { assignIds } from "./ids.js";
import { readOptions } from "./options.js";
import { listRecorded } from "./unread.js";

/** Reads the program and the project's files, once. What cannot be read is reported, and left out. */
export async function readProject(program: Program): Promise<Analysis> {
  const report = createReport(program);
  const reportUnread = listRecorded(program);
  const inOrder = (namespaces: Namespace[]): Namespace[] =>
    sortBySource(program, [...new Set(namespaces)], (each) => each);
  const agentNamespaces = inOrder(agents.targets(program));
  const extensionNamespaces = inOrder(messageExtensions.targets(program));
  const apis = inOrder([actions, mcpServers, officeAddins].flatMap((store) => store.targets(program)));

  const [first] = [...agentNamespaces, ...extensionNamespaces, ...apis];
  const permissionUse = firstPermissionUse(program);
  const anchor = first
    ? (findPlace(agents.last(program, first) ?? {}) ?? toPlace(first))
    : permissionUse && toPlace(permissionUse);
  const options = readOptions(program, report, anchor);
  const files = new ProjectFiles(program, report, options.env);
  const env = new Env(options.env, files, report, anchor);
  const reader: Reader = {
    program,
    options,
    report,
    files,
    env,
    shapes: new ShapeReader(program),
    toolShapes: new ShapeReader(withoutHttp(program)),
    grants: new Map(),
    views: new Map(),
  };

  const finishPermissions =
    permissionUse || options.permissionCatalogs.length > 0
      ? (await import("../permissions/index.js")).readPermissions(reader, anchor)
      : undefined;

  const contents = new Map(
    agentNamespaces.map((namespace) => [namespace, selectForAgent(reader, namespace)]),
  );
  const joined = [...contents.values()].flatMap(({ extensions }) => extensions);
  const owners = [
    ...agentNamespaces,
    ...extensionNamespaces.filter((namespace) => !joined.includes(namespace)),
  ];

  const slugs = assignIds(owners);
  const agentsByNamespace = new Map<Namespace, Agent>();
  for (const [namespace, each] of contents) {
    agentsByNamespace.set(namespace, await readAgent(reader, namespace, slugs.get(namespace) ?? "", each));
  }
  linkWorkers(reader, agentsByNamespace);

  const byOwner = new Map<Namespace, AppPackage>();
  for (const owner of owners) {
    const agent = agentsByNamespace.get(owner);
    const [extensionNamespace, second] = contents.get(owner)?.extensions ?? [owner];
    if (second) report("multiple-message-extensions", second, {});
    const extension = extensionNamespace && (await readMessageExtension(reader, extensionNamespace, owner));
    const at = findPlace(agent ?? extension ?? {}) ?? toPlace(owner);
    const folder = owners.length > 1 ? withoutDeviceName(slugs.get(owner) ?? "") : "";
    const appPackage = placed<AppPackage>(
      { folder, agent, extension, app: readApp(reader, owner, { agent, extension }, at) },
      at,
    );
    byOwner.set(owner, appPackage);
  }
  const packages = [...byOwner.values()];
  for (const { app } of packages.filter(({ extension }) => !extension)) {
    const entry = apiExtensionOf(app.manifest);
    if (entry)
      app.carriedExtension = (await import("../app/carried-extension.js")).readCarriedExtension(
        reader,
        app,
        entry,
      );
  }
  addWorkerDomains(packages);
  localize(reader, byOwner);

  const loose = agentNamespaces.length > 0 ? [] : apis.map((api) => selectWhole(program, api, api));
  const project: Project = {
    root: files.root,
    options,
    packages,
    looseActions: await readActions(reader, loose),
    toolkit:
      first && anchor && readToolkit(files.root, (file) => anchoredPlacesIn(file, { anchor, named: false })),
  };
  project.permissions = finishPermissions?.(apisOf(project));
  reportUnread(reader, {
    owners,
    capabilities: [...contents.values()].flatMap(({ everyCapability }) => everyCapability),
  });
  warnOfOtherEmitters(reader);
  for (const type of listEndlessLists(program))
    report("schema-too-deep/endless", type, { name: getTypeName(type) });
  project.isIncomplete = program.hasError();
  const libraries = [...program.sourceFiles.values()].filter((script) => !isInProject(program, script));
  project.libraryFiles = new Set(libraries.map(({ file }) => file.path));
  return { project, reader };
}
