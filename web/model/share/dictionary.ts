/**
 * The preset dictionary of version 1 links. One changed byte breaks every link that has been sent, so a better
 * dictionary needs a new version. Deflate finds near text most cheaply, so the commonest words come last.
 */
export const DICTIONARY = [
  'class extends constructor(private readonly static instanceof typeof keyof switch (case default: break; continue; ',
  'while (try {\n  } catch (error) {\n  } finally {\n throw new Error(` setTimeout(resolve, new Promise((',
  'JSON.parse(JSON.stringify(Object.keys(Object.values(Object.entries(Object.fromEntries(Object.groupBy(Array.from(',
  'Array.isArray(Number.isFinite(Number.isNaN(parseFloat(parseInt(String(Number(new Set(new Map<string, number>();\n',
  'Math.floor(Math.ceil(Math.abs(Math.min(Math.max(Math.random()Math.round( * 100) / 100 Date.now()new Date(',
  ".toISOString().slice(0, 10).toLocaleDateString(.toLocaleString('en-new Intl.NumberFormat(style: 'currency', .format(",
  ".toLowerCase().toUpperCase().trim().split('.replace(/.replaceAll(.startsWith(.endsWith(.padStart(.localeCompare(",
  '.indexOf(.includes(.some((.every((.find((.flatMap((.forEach((.has(.get(.set(.add(.delete(.update(.create(.list(',
  ".sort((a, b) => b..toSorted(.reduce((sum, item) => sum + item., 0);\n.join('\\n').join(', ').toFixed(2)",
  ' about after all already and are before by can change each every file first for from has have how if in into is it',
  ' its last many more must new no not of on one only or should than that the their them then there this to was what',
  ' when which will with you your The This amount column count data date description email index items key label',
  ' message name number options percent price quantity result rows status text title total type value ',
  'export interface export type export const export default Record<string, Promise<void> undefined null true false ',
  ': boolean: string[]: number, : string, === !== && || ?? += >= <= ?. ...',
  "import type { import { } from './.ts';\n } from 'kernel';\n\nServices['help(dir(",
  "input.text('input.number('input.confirm(`input.select('input.date('input.file('input.table('",
  "output.text(`output.markdown(`# output.progress(output.download('.csv', output.chart({ type: 'bar', 'line', 'pie', ",
  'output.table(console.table(console.warn(console.error(await Promise.all(',
  '/**\n * @param \n */\nexport async function main(export function  } else if (  } else {\n    ',
  '.length === 0) .filter((row) => row..map((item) => ({ .push({ }));\n });\n}\n\n// ',
  'for (let i = 0; i < .length; i++) {\n  if (!  return ;\n  }\n}\n\nfor (const  of ) {\n  const  = await ',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is text that scripts contain.
  'console.log(`${.length} ${.name}: `);\n\nconst ["Untitled script","main.js","main.ts",[["main.ts",]]]\n// ',
].join('');
