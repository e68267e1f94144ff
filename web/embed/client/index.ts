export type { Diagnostic } from '../protocol/protocol.ts';
export { embed } from './embed.ts';
export type { EmbedOptions, Pad, PadEvents } from './options.ts';
