/**
 * Prints the services that you can use, and returns their names.
 * @example
 * const names = dir();
 */
declare function dir(): string[];
