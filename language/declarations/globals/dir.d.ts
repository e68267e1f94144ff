/**
 * Prints the services that you can use, and returns their names. Given a service or any other value, it lists its members.
 * @example
 * const names = dir();
 */
declare function dir(subject?: unknown): string[];
