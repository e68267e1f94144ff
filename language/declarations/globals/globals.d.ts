/**
 * Calls a function once, after some milliseconds. 1000 milliseconds are one second.
 * @example
 * setTimeout(() => console.log("A second later"), 1000);
 */
declare function setTimeout<Args extends unknown[]>(
  callback: (...args: Args) => void,
  ms?: number,
  ...args: Args
): number;

/**
 * Calls a function again and again. The script goes on running until you call `clearInterval`.
 * @example
 * const timer = setInterval(() => console.log("Tick"), 100);
 * setTimeout(() => clearInterval(timer), 350);
 */
declare function setInterval<Args extends unknown[]>(
  callback: (...args: Args) => void,
  ms?: number,
  ...args: Args
): number;

/**
 * Cancels a `setTimeout` that has not happened yet.
 * @example
 * const timer = setTimeout(() => console.log("Never"), 1000);
 * clearTimeout(timer);
 */
declare function clearTimeout(timer: number | undefined): void;

/**
 * Ends a `setInterval`.
 * @example
 * const timer = setInterval(() => clearInterval(timer), 100);
 */
declare function clearInterval(timer: number | undefined): void;

/**
 * Calls a function as soon as the code that is running now has finished, before any timer.
 * @example
 * queueMicrotask(() => console.log("Second"));
 * console.log("First");
 */
declare function queueMicrotask(callback: () => void): void;

interface ImportMeta {
  /** The address of this file, such as `file:///main.ts`. */
  url: string;
  /** The name of this file in the script, such as `main.ts`. */
  filename: string;
}

declare module '*.json';
