// Runs before each test file. Vitest compares buffers as it does any list, which takes seconds for a tarball.
import { expect } from "vitest";

expect.addEqualityTesters([(a, b) => (Buffer.isBuffer(a) && Buffer.isBuffer(b) ? a.equals(b) : undefined)]);
