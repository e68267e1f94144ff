/**
 * Prints what a service or one of its methods does. Pass the thing itself, or its name.
 * @example
 * help();
 */
declare function help(subject?: unknown): void;
