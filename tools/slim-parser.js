const matches = (pattern) => `return code >= 0xaa && code <= 0x10ffff && ${pattern}.test(String.fromCodePoint(code));`;

/** The first five leave code unused, which the minifier then drops. */
const CUTS = [
  [/const mixinPlugins = \{[^}]*\}/, 'const mixinPlugins = { typescript }'],
  ['    validatePlugins(pluginsMap);', ''],
  ['ParseErrorEnum`flow`', ''],
  ['ParseErrorEnum`jsx`', ''],
  ['ParseErrorEnum`placeholders`', ''],
  [
    /let nonASCIIidentifierStartChars = .*?(?=function isIdentifierStart)/s,
    String.raw`const ID_START = /\p{ID_Start}/u, ID_PART = /[\p{ID_Continue}\u200c\u200d]/u;`,
  ],
  [/if \(code <= 0xffff\) \{\s*return code >= 0xaa && nonASCIIidentifierStart\.[^}]*\}[^}]*/, matches('ID_START')],
  [/if \(code <= 0xffff\) \{\s*return code >= 0xaa && nonASCIIidentifier\.[^}]*\}[^}]*/, matches('ID_PART')],
];

/** A bundler plugin that takes a quarter off Babel's parser: its plugins but TypeScript, and its own Unicode tables. */
export function slimParser() {
  return {
    name: 'kernelpad:slim-parser',
    transform: {
      filter: { id: /@babel[\\/]parser[\\/]lib[\\/]index\.js$/ },
      handler: (source) =>
        CUTS.reduce((code, [part, replacement]) => {
          const cut = code.replace(part, replacement);
          if (cut === code) throw new Error(`@babel/parser no longer has ${part}. Update tools/slim-parser.js`);
          return cut;
        }, source),
    },
  };
}
