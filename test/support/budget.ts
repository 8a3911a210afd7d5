// How long a test waits, and how much a property test tries.
// The same seed and number give the same cases on every machine.
// To search further: PROPERTY_SEED=7 PROPERTY_CASES=1000 npx vitest run test/crossings

/** It only ends a wait that would never end, so it is far beyond what a busy machine needs. */
export const LONGEST_WAIT = 120_000;

function setting(name: string, usual: number): number {
  const value = Number(process.env[name] || usual);
  if (!Number.isSafeInteger(value))
    throw new Error(`${name} is "${process.env[name]}". Write a whole number.`);
  return value;
}

export const SEED = setting("PROPERTY_SEED", 20_260_102);

/** The number of cases. It is never below the usual one, on which a test's claims of coverage rest. */
export function caseCount(usual: number): number {
  return Math.max(usual, setting("PROPERTY_CASES", usual));
}

/** Shares for one test each, so that more cases make more tests, and none takes longer. */
export function inBatches<T>(cases: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(cases.length / size) }, (_, index) =>
    cases.slice(index * size, (index + 1) * size),
  );
}
