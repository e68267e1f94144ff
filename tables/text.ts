/** The encodings of text files, without the code that reads tables. */

export { decodeText } from './reading/text.ts';
