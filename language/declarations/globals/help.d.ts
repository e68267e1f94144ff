/**
 * Prints what a service, a library or a function does. Pass the thing itself, or its name.
 * @example
 * help();
 */
declare function help(subject?: unknown): void;
