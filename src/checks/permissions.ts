import type { Check } from "./index.js";

export const checkPermissions: Check = () => undefined;
