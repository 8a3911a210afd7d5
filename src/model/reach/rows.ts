// All that a package can read, call and change.

export interface Reach {
  knowledge: KnowledgeRow[];
  hosts: HostRow[];
  writes: WriteRow[];
  scopes: ScopeRow[];
  scripts: ScriptRow[];
  /** Installed agents that it hands work to. What they reach is not in this project. */
  installedWorkers: string[];
}

interface Row {
  /** The worker agent that brings it, unless it is the subject's own. */
  worker?: string;
}

export interface KnowledgeRow extends Row {
  name: string;
  isUnscoped: boolean;
  reaches: string[];
}

export interface HostRow extends Row {
  host: string;
  purpose: string;
  signIn?: string;
}

export interface WriteRow extends Row {
  name: string;
  action: string;
  effect: string;
  /** `undefined` when the project has no say in it. */
  asksEveryTime?: boolean;
}

export interface ScopeRow extends Row {
  name: string;
  action: string;
  consent: { audience: string; title?: string; text?: string }[];
  needsAdmin: boolean;
  functions: string[];
}

/** Code that Copilot runs for a skill. */
export interface ScriptRow extends Row {
  /** From the skill's folder. */
  path: string;
  skill: string;
}
