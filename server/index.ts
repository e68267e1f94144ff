export type { ServerLimits } from './access/limits.ts';
export type { ServerEvent } from './history/event.ts';
export type { KernelServer, ServeOptions } from './options.ts';
export { serveKernel } from './serve-kernel.ts';
