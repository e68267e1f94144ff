/**
 * Shows results: text, tables, charts and files to download.
 * @example
 * output.text("Done");
 */
declare var output: {
  /**
   * Shows some text, exactly as it is.
   * @example
   * output.text("Done");
   */
  text(text: unknown): void;
  /**
   * Shows text with headings, lists and bold words, written in Markdown.
   * @example
   * output.markdown("# Report\nAll is **well**.");
   */
  markdown(text: string): void;
  /**
   * Shows a list as a table, with a row for each item.
   * @example
   * output.table([{ name: "Tea", price: 3 }], { title: "Prices" });
   */
  table(rows: readonly unknown[], options?: { title?: string; columns?: string[] }): void;
  /**
   * Draws a chart. `x` names the column of labels, and `y` the column or columns of numbers.
   * @example
   * output.chart([{ day: "Mon", sold: 3 }, { day: "Tue", sold: 5 }], { type: "line" });
   */
  chart(
    rows: readonly object[],
    options?: { type?: 'bar' | 'line' | 'pie'; title?: string; x?: string; y?: string | string[] },
  ): void;
  /**
   * Shows how far the work has come. Calling it again with the same label moves the same bar.
   * @example
   * output.progress(3, 10, "Checking orders");
   */
  progress(done: number, total?: number, label?: string): void;
  /**
   * Offers a file to download. A name that ends in `.xlsx` makes an Excel workbook of a list of rows, or of several
   * lists, each under the name of its sheet. A name that ends in `.csv` also takes a list of rows.
   * @example
   * output.download("notes.txt", "Hello");
   * output.download("report.xlsx", { Sales: [{ day: "Mon", sold: 3 }], Stock: [{ name: "Tea", left: 12 }] });
   */
  download(
    name: string,
    content:
      | string
      | Uint8Array
      | readonly unknown[]
      | Record<string, readonly unknown[]>
      | Map<string, readonly unknown[]>,
    type?: string,
  ): void;
};
