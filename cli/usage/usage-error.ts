/** The command was used wrongly, or given something it cannot work with. No script has run, and the exit code is 2. */
export class UsageError extends Error {}
