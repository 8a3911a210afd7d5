import { posix } from "node:path";
import type { Agent, Capability, Worker } from "../model/types.js";
import { isCapabilityName } from "../platform/capabilities.js";
import { asString, objectsIn, type JsonObject } from "../platform/json.js";
import type { AgentFacts, EditorialAnswer } from "../platform/manifests.js";
import { derived, originOf, placed, placeMember, placeOf, placesIn } from "../source/place.js";
import { PackageReader, type Found } from "./files/reader.js";
import { overriddenCapability } from "./manifests.js";
import { readPlugin } from "./plugin.js";
import { readSkills } from "./skills.js";
import { readStarters, textIn, within } from "./values.js";
import { readVersion } from "./versions.js";

/** `known` has the agents that have been read, by path: workers may be shared, or lead back. */
export function readAgentFile(
  reader: PackageReader,
  found: Found | undefined,
  known: Map<string, Agent>,
): Agent | undefined {
  const document = reader.document(found, "all");
  if (!document) return undefined;
  const { root, path } = document;
  const earlier = known.get(path);
  if (earlier) return earlier;

  const capabilities = objectsIn(root.capabilities).flatMap(readCapability);
  const agent = placed<Agent>(
    {
      slug: posix.parse(path).name,
      declaredName: asString(root.name) ?? path,
      instructions: readInstructions(reader, root),
      version: readVersion(reader, "agent", root, "version"),
      facts: readAgentFacts(root),
      capabilities,
      userOverrides: objectsIn(root.user_overrides).flatMap((override) =>
        readOverride(reader, root, override),
      ),
      workers: [],
      skills: readSkills(reader, "agent", root.agent_skills),
      actions: objectsIn(root.actions).flatMap(
        (entry) => readPlugin(reader, reader.find(path, entry, "file", "plugin manifest"), entry) ?? [],
      ),
      files: capabilities
        .flatMap(({ scope }) => objectsIn(scope.files))
        .flatMap((entry) => {
          const file = reader.find(path, entry, "file", "knowledge file");
          const bytes = file && reader.bytes(file);
          return bytes ? [placed({ path: file.path, bytes }, file.at)] : [];
        }),
    },
    placeOf(root),
  );
  placeMember(agent, "starters", originOf(root, "conversation_starters"));
  known.set(path, agent);
  for (const entry of objectsIn(root.worker_agents)) {
    const id = asString(entry.id);
    const worker =
      entry.file === undefined
        ? undefined
        : readAgentFile(reader, reader.find(path, entry, "file", "agent manifest"), known);
    if (worker ?? id !== undefined)
      agent.workers.push(placed<Worker>({ id, agent: worker }, placeOf(entry, worker ? "file" : "id")));
  }

  return agent;
}

/** Each line of an included file is a part of its own, so that a finding is on that line. */
function readInstructions({ included }: PackageReader, root: JsonObject): Agent["instructions"] {
  if (root.instructions === undefined) return [];
  const at = placeOf(root, "instructions");
  const lines = (included.get(at) ?? []).flatMap((file) =>
    Array.from(file.text.matchAll(/\S.*/g), ({ 0: text, index }) =>
      placed({ text }, placesIn(file)(index, text.length)),
    ),
  );
  return [...lines, placed({ text: textIn(root, "instructions").trim() }, at)];
}

function readAgentFacts(root: JsonObject): AgentFacts {
  const facts: AgentFacts = {
    id: asString(root.id),
    name: textIn(root, "name"),
    description: textIn(root, "description"),
    instructions: asString(root.instructions) ?? "",
    disclaimer: within(root.disclaimer, (own) => derived({ text: textIn(own, "text") }, own)),
    behavior_overrides: within(root.behavior_overrides, (own) =>
      derived(
        {
          suggestions: within(own.suggestions, ({ disabled }) => ({ disabled: disabled === true })),
          special_instructions: within(own.special_instructions, (each) => ({
            discourage_model_knowledge: each.discourage_model_knowledge === true,
          })),
          default_response_mode: asString(own.default_response_mode),
        },
        own,
      ),
    ),
    conversation_starters: readStarters(root),
    editorial_answers: within(root.editorial_answers, (own) =>
      derived({ url: asString(own.url), answers: objectsIn(own.answers).map(readAnswer) }, own),
    ),
    sensitivity_label: within(root.sensitivity_label, (own) => derived({ id: textIn(own, "id") }, own)),
  };
  return derived(facts, root);
}

function readAnswer(entry: JsonObject): EditorialAnswer {
  const thresholds = within(entry.similarity_thresholds, ({ min, max }) => ({
    min: Number(min),
    max: Number(max),
  }));
  return derived(
    {
      question: textIn(entry, "question"),
      answer: textIn(entry, "answer"),
      similarity_thresholds: thresholds,
    },
    entry,
  );
}

function readCapability(entry: JsonObject): Capability[] {
  const { name, ...scope } = entry;
  if (typeof name !== "string" || !isCapabilityName(name)) return [];
  // A snapshot takes the place of the files.
  const isBroken = scope.embedded_resource_snapshot_id !== undefined;
  return [
    placed({ name, scope: derived(scope, entry), takesEmptyLists: true, isBroken }, placeOf(entry, "name")),
  ];
}

function readOverride(
  { report }: PackageReader,
  root: JsonObject,
  override: JsonObject,
): Agent["userOverrides"] {
  if (typeof override.path !== "string") return [];
  const at = placeOf(override, "path");
  const capability = overriddenCapability(root, override.path);
  if (!capability) report("invalid-user-override/path", at, { path: override.path });
  return capability ? [placed({ capability }, at)] : [];
}
