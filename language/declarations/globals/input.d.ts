/**
 * Asks the person who runs the script. The script waits for the answer, so you need no `await`.
 * @example
 * const name = input.text("Your name?");
 */
declare var input: {
  /**
   * Asks for some text.
   * @example
   * const name = input.text("Your name?", { default: "Ada" });
   */
  text(label: string, options?: { default?: string }): string;
  /**
   * Asks for a number.
   * @example
   * const count = input.number("How many?", { min: 1, max: 10 });
   */
  number(label: string, options?: { default?: number; min?: number; max?: number }): number;
  /**
   * Asks a question to answer with yes (`true`) or no (`false`).
   * @example
   * if (input.confirm("Go on?")) console.log("Going on");
   */
  confirm(label: string, options?: { default?: boolean }): boolean;
  /**
   * Asks the person to pick one of some choices.
   * @example
   * const size = input.select("Which size?", ["small", "large"]);
   */
  select<Choice extends string>(
    label: string,
    choices: readonly Choice[],
    options?: { default?: NoInfer<Choice> },
  ): Choice;
  /**
   * Asks for a day. The answer reads as that day in every time zone. As an instant, it is midnight UTC.
   * @example
   * const since = input.date("Since when?");
   */
  date(label: string, options?: { default?: Date }): Date;
  /**
   * Asks for a file. Its `text` is empty when the file is not text.
   * @example
   * const file = input.file("Your notes", { accept: ".txt" });
   * console.log(file.name, file.text);
   */
  file(label: string, options?: { accept?: string }): { name: string; bytes: Uint8Array; text: string };
  /**
   * Asks for a table: an Excel workbook (.xlsx), a CSV file or pasted cells. Each row is an object with a field for each column.
   * @example
   * const rows = input.table("New prices", { columns: ["sku", "price"] });
   * for (const row of rows) console.log(row.sku, row.price);
   */
  // biome-ignore lint/suspicious/noExplicitAny: a beginner should not have to narrow each cell
  table<Row = Record<string, any>>(label: string, options?: { columns?: string[] }): Row[];
};
