// The published types bring in all of Node's.
declare module 'papaparse' {
  interface Options {
    delimiter: string;
    newline: string;
    fastMode: boolean;
    step(row: { data: string[]; errors: unknown[] }): void;
  }
  const Papa: { parse(text: string, options: Options): void };
  export default Papa;
}
