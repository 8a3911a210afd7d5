import { getTypeName, type Namespace, type Program } from "@typespec/compiler";
import { actions, mcpServers, messageExtensions, officeAddins } from "../../decorators/action.js";
import { agents, packageStores, plugins } from "../../decorators/agent.js";
import { firstPermissionUse } from "../../decorators/permission.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import { apisOf } from "../../model/contents.js";
import { withoutDeviceName } from "../../model/layout.js";
import type { Agent, AppPackage, Project, Skill } from "../../model/types.js";
import { apiExtensionOf } from "../../package/manifests.js";
import { readToolkit } from "../../package/toolkit.js";
import { findPlace, placed, placeOf } from "../../source/place.js";
import { readActions } from "../action/index.js";
import { ShapeReader } from "../action/shapes.js";
import { linkWorkers, readAgent } from "../agent/index.js";
import { selectForAgent, selectForPlugin, selectWhole } from "../agent/selection.js";
import { readApp } from "../app/index.js";
import { localize } from "../app/localization.js";
import { addWorkerDomains } from "../app/manifest.js";
import { readMessageExtension } from "../app/message-extension.js";
import { listEndlessLists } from "../compiler/endless-lists.js";
import { warnOfOtherEmitters } from "../compiler/other-emitters.js";
import { withoutHttp } from "../compiler/service-view.js";
import { isPublished, libraryAt } from "../libraries/homes.js";
import type { Analysis, Reader } from "../reader.js";
import { anchoredPlacesIn, createReport } from "../report.js";
import { readConnectors } from "../skills/connectors.js";
import { readPlugin, reportOwnerless } from "../skills/plugin.js";
import { readSkillsOf } from "../skills/skills.js";
import { Env } from "./env.js";
import { ProjectFiles } from "./files.js";
import { assignIds } from "./ids.js";
import { readOptions } from "./options.js";
import { listRecorded } from "./unread.js";

/** Reads the program and the project's files, once. What cannot be read is reported, and left out. */
export async function readProject(program: Program, isOutput: (path: string) => boolean): Promise<Analysis> {
  const report = createReport(program);
  const reportUnread = listRecorded(program);
  const inOrder = (namespaces: Namespace[]): Namespace[] =>
    sortBySource(program, [...new Set(namespaces)], (each) => each);
  const agentNamespaces = inOrder(agents.targets(program));
  const pluginNamespaces = inOrder(plugins.targets(program)).filter((each) => !agents.has(program, each));
  const extensionNamespaces = inOrder(messageExtensions.targets(program));
  // A library's API is there for agents to take. Importing it asks for nothing.
  const apis = inOrder(
    [actions, mcpServers, officeAddins].flatMap((store) =>
      store
        .targets(program)
        .filter((api) => store.peek(program, api).some((each) => !libraryAt(program, placeOf(each)))),
    ),
  );

  const [first] = [...agentNamespaces, ...pluginNamespaces, ...extensionNamespaces, ...apis];
  const permissionUse = firstPermissionUse(program);
  const anchor = first
    ? (findPlace(agents.last(program, first) ?? plugins.last(program, first) ?? {}) ?? toPlace(first))
    : permissionUse && toPlace(permissionUse);
  const options = readOptions(program, report, anchor);
  const files = new ProjectFiles(program, report, options.env, isOutput);
  const env = new Env(options.env, files, report, anchor);
  const reader: Reader = {
    program,
    options,
    report,
    files,
    env,
    shapes: new ShapeReader(program),
    toolShapes: new ShapeReader(withoutHttp(program)),
    apis: new Map(),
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
  const extensions = new Map([
    ...Array.from(contents, ([namespace, each]) => [namespace, each.extensions] as const),
    ...pluginNamespaces.map((namespace) => [namespace, selectForPlugin(reader, namespace)] as const),
  ]);
  const joined = [...extensions.values()].flat();
  const owners = [
    ...extensions.keys(),
    ...extensionNamespaces.filter((namespace) => !joined.includes(namespace)),
  ];
  const skills = new Map(owners.map((owner) => [owner, readSkillsOf(reader, owner)]));
  const skillsFor = (owner: Namespace, scope: Skill["scope"]): Skill[] =>
    skills.get(owner)?.filter((skill) => skill.scope === scope) ?? [];
  const slugs = assignIds(owners);
  const agentsByNamespace = new Map<Namespace, Agent>();
  for (const [namespace, each] of contents) {
    agentsByNamespace.set(
      namespace,
      await readAgent(reader, namespace, slugs.get(namespace) ?? "", each, skillsFor(namespace, "agent")),
    );
  }
  linkWorkers(reader, agentsByNamespace);

  const byOwner = new Map<Namespace, AppPackage>();
  for (const owner of owners) {
    const agent = agentsByNamespace.get(owner);
    const [extensionNamespace, second] = extensions.get(owner) ?? [owner];
    if (second) report("multiple-message-extensions", second, {});
    const extension = extensionNamespace && (await readMessageExtension(reader, extensionNamespace, owner));
    const plugin = agent ? undefined : readPlugin(reader, owner);
    const at = findPlace(agent ?? plugin ?? extension ?? {}) ?? toPlace(owner);
    const folder = owners.length > 1 ? withoutDeviceName(slugs.get(owner) ?? "") : "";
    const parts = {
      agent,
      plugin,
      extension,
      skills: skillsFor(owner, "package"),
      connectors: await readConnectors(reader, owner),
    };
    byOwner.set(owner, placed<AppPackage>({ folder, ...parts, ...readApp(reader, owner, parts, at) }, at));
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

  const connected = owners.flatMap((owner) =>
    packageStores.connector.peek(program, owner).map(({ server }) => server),
  );
  const unused = agentNamespaces.length > 0 ? [] : apis.filter((api) => !connected.includes(api));
  const loose = unused.map((api) => selectWhole(program, api, api));
  if (owners.length === 0) reportOwnerless(reader, anchor);
  const looseActions = await readActions(reader, loose);
  localize(reader, byOwner, looseActions);
  const project: Project = {
    root: files.root,
    options,
    packages,
    looseActions,
    isLibrary: looseActions.length > 0 && isPublished(program),
    toolkit:
      first && anchor && readToolkit(files.root, (file) => anchoredPlacesIn(file, { anchor, named: false })),
    filledAddresses: reader.env.filledAddresses,
  };
  project.permissions = await finishPermissions?.(apisOf(project));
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
