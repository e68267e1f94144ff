import { expect, test } from 'vitest';
import { useSandbox } from '../../fixtures/harness.ts';

const { value, error } = useSandbox();

test.each([
  '[1234.5.toLocaleString(), 1234.5.toLocaleString("de", { style: "currency", currency: "EUR" })]',
  '[(10n ** 30n).toLocaleString("hi"), [1234.5, null, new Date(0)].toLocaleString("de")]',
  'new Float64Array([1234.5, -0]).toLocaleString("fr")',
  '["String", "DateString", "TimeString"].map((part) => new Date(1e12)["toLocale" + part]("en-GB"))',
  '["i".toLocaleUpperCase("tr"), "I".toLocaleLowerCase("tr"), new Date(NaN).toLocaleString()]',
  '[1, 2000.5, "12345678901234567890.5"].map(Intl.NumberFormat("de").format)',
  '[new Intl.NumberFormat("en").formatToParts(-1e4), new Intl.NumberFormat("en").formatRange(1, 5)]',
  'Intl.DateTimeFormat("ja", { dateStyle: "full", timeZone: "Asia/Tokyo" }).formatRangeToParts(0, new Date(1e9))',
  '[Intl.DateTimeFormat().resolvedOptions(), Intl.Collator.supportedLocalesOf(["de", "zz"])]',
  '[1, 2, 3, 4].map((n) => new Intl.PluralRules("en", { type: "ordinal" }).select(n))',
  '[new Intl.ListFormat("en").format(new Set("abc")), new Intl.RelativeTimeFormat("fr").format(-2, "day")]',
  '[new Intl.DisplayNames("en", { type: "region" }).of("DE"), Intl.getCanonicalLocales("EN-gb")]',
  '[new Intl.Locale("ja").maximize().region, 1e4.toLocaleString(new Intl.Locale("de"))]',
  '[...new Intl.Segmenter("en", { granularity: "word" }).segment("Hi, you")]',
  `[{}, { weekday: 'long' }, { hour: '2-digit' }, { era: 'short' }, { timeZoneName: 'short' }, { dateStyle: 'full' }, { timeStyle: 'short' }]
    .flatMap((options) => ['', 'Date', 'Time'].map((part) => { try { return new Date(9e11)['toLocale' + part + 'String']('en-US', options) } catch (e) { return e.name } }))`,
  `[{ maximumFractionDigits: 1 }, { maximumFractionDigits: 1, useGrouping: false }, { useGrouping: false }, { style: undefined }, {}, undefined]
    .map((options) => 1234.567.toLocaleString('de', options))`,
  `['a10', 'a9', 'a09', 'a', 'a 1', 'a0', 'a00b', 'a1b', 'a1.5', 'a1.25', '100', '20', 'A9'].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))`,
  `[() => Intl.NumberFormat("no way"), () => Intl.PluralRules(), () => Intl.DateTimeFormat().format(NaN),
    () => "a".localeCompare("a", "?")].map((fail) => { try { fail() } catch (e) { return e instanceof RangeError } })`,
])('agrees with the host: %s', async (expression) => {
  expect(await value(`export default ${expression}`)).toEqual(new Function(`return ${expression}`)());
});

test.each([['en'], ['de'], ['fr-CA'], ['cs'], ['sv'], ['en', { numeric: true }], ['en', { sensitivity: 'base' }]])(
  'sorts as the host does in %s %j',
  async (...settings) => {
    const letters = [...'aAächß ŀ-19\u0301æøя', ''];
    const words = letters.flatMap((first) => letters.map((second) => first + second));
    const sorted = await value(
      `export default ${JSON.stringify(words)}.sort(new Intl.Collator(...${JSON.stringify(settings)}).compare)`,
    );
    expect(sorted).toEqual(words.sort(new Intl.Collator(...settings).compare));
  },
);

test('localeCompare heeds each call’s own settings, whatever came before', async () => {
  const expression = `(() => {
    const texts = ['a9', 'a10', 'A10', 'á9', 'z', 'ä', '', '12', 12, '1e3', 'null', null, 'a-b', 'ab', 'я', '__proto__'];
    const settings = [[], ['en'], ['sv'], [['sv']], ['en', {}], ['en', { numeric: true }], [undefined, { numeric: true }],
      ['en', { sensitivity: 'base' }], ['en', { ignorePunctuation: true }], ['en', { caseFirst: 'upper' }], ['en', null]];
    let seed = 1;
    const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    return Array.from({ length: 4000 }, () => {
      try { return String.prototype.localeCompare.call(pick(texts), pick(texts), ...pick(settings)) } catch (e) { return e.name }
    });
  })()`;
  expect(await value(`export default ${expression}`)).toEqual(new Function(`return ${expression}`)());
});

test('sorts 10,000 names', async () => {
  const names =
    'Array.from({ length: 1e4 }, (_, n) => "Zoé Ada Émile Bo".split(" ")[n % 4] + " " + (n * 7919 % 10007 * 1e4).toString(36))';
  const expression = `${names}.sort((a, b) => a.localeCompare(b))`;
  expect(await value(`export default ${expression}`)).toEqual(new Function(`return ${expression}`)());
});

test('refuses a text that is too long for the host', async () => {
  expect((await error('new Intl.Segmenter().segment("a".repeat(1e5))')).message).toContain('at most 20000');
});

test('a locale knows its week', async () => {
  const script = `export default ['en-US', 'de', 'ar-EG'].map((tag) => new Intl.Locale(tag))
    .map((locale) => [locale.getWeekInfo().firstDay, locale.weekInfo.weekend.join('')])`;
  expect((await value(script)).join(' ')).toBe('7,67 1,67 6,56');
});

test('the locale methods have the standard names and lengths, and refuse a wrong this', async () => {
  const expression = `[String, Number, BigInt, Date, Array, Object.getPrototypeOf(Int8Array)].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype).filter((key) => /locale/i.test(key)).sort().map((key) => {
      const method = prototype[key];
      const attempts = [() => method.call(null, 'en'), () => method.call(undefined, 'en'), () => new method('en')];
      return [method.name, method.length, attempts.map((attempt) => { try { attempt() } catch (e) { return e.name } })];
    }))`;
  expect(await value(`export default ${expression}`)).toEqual(new Function(`return ${expression}`)());
});
