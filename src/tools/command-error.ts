/** A command cannot go on. Its message names the cause and what to do, and is printed without a stack trace. */
export class CommandError extends Error {}
