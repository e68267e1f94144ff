declare namespace Intl {
  interface PluralRules {
    /** The plural form for a range, such as "1 to 3 days". */
    selectRange(start: number, end: number): LDMLPluralRule;
  }

  interface Locale {
    /**
     * The day on which the week starts, and the days of the weekend, from 1 for Monday to 7 for Sunday.
     * @example
     * console.log(new Intl.Locale("en-US").getWeekInfo().firstDay);
     */
    getWeekInfo(): { firstDay: number; weekend: number[] };
    /** The same as `getWeekInfo()`. */
    readonly weekInfo: { firstDay: number; weekend: number[] };
  }
}
