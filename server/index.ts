export type { ServerLimits } from './access/limits.ts';
export type { KernelServer, ServeOptions, ServerEvent } from './options.ts';
export { serveKernel } from './serve-kernel.ts';
