/** Each cut leaves code unused, which the minifier then drops. */
const CUTS = [
  [/const mixinPlugins = \{[^}]*\}/, 'const mixinPlugins = { typescript }'],
  ['    validatePlugins(pluginsMap);', ''],
  ['ParseErrorEnum`flow`', ''],
  ['ParseErrorEnum`jsx`', ''],
  ['ParseErrorEnum`placeholders`', ''],
];

/** A bundler plugin that leaves Babel's parser only its TypeScript plugin. The others are a fifth of it. */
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
