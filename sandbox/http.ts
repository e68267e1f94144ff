/** A sandbox on a server: its client, and the format that both ends share. */

export { Api, type ConnectOptions, ServerError, SIGNED_OUT } from './http/api.ts';
export { serverSandbox } from './http/connect-sandbox.ts';
export type * from './http/team.ts';
export * from './http/wire.ts';
